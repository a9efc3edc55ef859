use crate::{assert_passes, assert_survives_damage, defective, faults, ids, read};

fn words(values: &[i16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

fn font(version: &[u8; 4], tables: &[(&[u8; 4], Vec<u8>)]) -> Vec<u8> {
    let (mut bytes, mut offset) =
        ([version, &*words(&[tables.len() as i16, 0, 0, 0])].concat(), 12 + 16 * tables.len());
    for (tag, table) in tables {
        bytes.extend([*tag, &*words(&[0, 0, 0, offset as i16, 0, table.len() as i16])].concat());
        offset += table.len();
    }
    bytes.extend(tables.iter().flat_map(|(_, table)| table));
    bytes
}

/// One contour of four points, each a step from the last and flagged 1 if it is on the curve.
fn simple(flags: [u8; 4], across: [i16; 4], up: [i16; 4]) -> Vec<u8> {
    [words(&[1, 0, 0, 0, 0, 3, 0]), flags.into(), words(&across), words(&up)].concat()
}

/// A glyph at half its size, moved right by 100.
fn composite(glyph: i16) -> Vec<u8> {
    words(&[-1, 0, 0, 0, 0, 0b1011, glyph, 100, 0, 0x2000])
}

fn true_type(glyphs: &[Vec<u8>]) -> Vec<u8> {
    let count = glyphs.len() as i16;
    let ends: Vec<_> = (0..=glyphs.len()).map(|end| glyphs[..end].concat().len() as i16 / 2).collect();
    let tables = [
        (b"head", words(&[&[1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000][..], &[0; 17]].concat())),
        (b"hhea", words(&[&[1][..], &[0; 16], &[count]].concat())),
        (b"hmtx", vec![0; 4 * glyphs.len()]),
        (b"maxp", words(&[0, 0x5000, count])),
        (b"loca", words(&ends)),
        (b"glyf", glyphs.concat()),
    ];
    font(b"\0\x01\0\0", &tables)
}

#[test]
fn true_type_contours_have_their_implied_points_and_components() {
    let arch = simple([1, 0, 0, 1], [0, 0, 5, 0], [0, 4, 0, -4]);
    let bow_tie = simple([1; 4], [0, 4, -4, 4], [0, 4, 0, -4]);
    let bytes = true_type(&[arch.clone(), vec![], bow_tie, composite(0), composite(4), arch]);
    let document = read(&bytes);
    assert_eq!((ids(&document), defective(&document)), (vec!["gid0:0", "gid2:0", "gid3:0", "gid5:0"], vec!["gid2:0"]));
    assert_passes(&document, "gid0:0", &[[0.0, 0.0], [0.625, 3.0], [2.5, 4.0], [2.0, 0.0], [0.0, 0.0]]);
    assert_passes(&document, "gid3:0", &[[100.0, 0.0], [101.25, 2.0], [100.0, 0.0]]);
    assert_eq!(faults(&document), "glyph gid4: the outline is damaged or endless\n");

    let cut = read(&bytes[..bytes.len() - 5]);
    assert!(ids(&cut).len() == 3 && faults(&cut).starts_with("table glyf") && faults(&cut).contains("gid5"));
    assert_survives_damage(&bytes);
}

#[test]
fn postscript_contours_keep_their_fractions() {
    // A move to (1/4, 0) and a cubic by the steps (0, 8), (8, 0) and (0, -8). A byte holds a number plus 139.
    let outline = [255, 0, 0, 0x40, 0, 139, 21, 139, 147, 147, 139, 139, 131, 8, 14];
    let index = |item: &[u8]| [&[0, 1, 1, 1, 1 + item.len() as u8], item].concat();
    // The header, the name, a dictionary with the offset of the outlines, no strings and no subroutines.
    let table = [vec![1, 0, 4, 1], index(b"A"), index(&[139 + 21, 17]), vec![0; 4], index(&outline)].concat();
    let bytes = font(b"OTTO", &[(b"CFF ", table)]);
    let document = read(&bytes);
    assert_passes(&document, "gid0:0", &[[0.25, 0.0], [4.25, 6.0], [4.0, 0.0], [0.25, 0.0]]);
    assert_survives_damage(&bytes);
}
