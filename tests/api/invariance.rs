//! Findings survive the exact operations that keep a curve's shape.

use crunode::Options;

use crate::support::{Entry, Findings, Nurbs, Random, assert_same, checked, ratio, seeds, whole};

fn for_curves(mut test: impl FnMut(&Nurbs, Findings, &mut Random)) {
    for mut random in seeds(400) {
        let nurbs = if random.one_in(10) { random.generic_curve(3) } else { random.grid_curve() };
        test(&nurbs, checked(&nurbs, &Options::new()), &mut random);
    }
}

#[test]
fn knot_insertion() {
    for_curves(|nurbs, findings, random| {
        let [from, to] = nurbs.domain();
        let at = &from + (to - &from) * ratio(random.pick(&[3, 4, 6, 6, 8, 9]), 12);
        if let Some(refined) = (0..=random.below(nurbs.degree + 1)).try_fold(nurbs.clone(), |old, _| old.with_knot(&at))
        {
            assert_same(&findings, &checked(&refined, &Options::new()), &refined);
        }
    });
}

#[test]
fn degree_elevation() {
    for_curves(|nurbs, findings, _| {
        if let Some(elevated) = nurbs.elevated() {
            assert_same(&findings, &checked(&elevated, &Options::new()), nurbs);
        }
    });
}

#[test]
fn affine_maps() {
    for_curves(|nurbs, findings, random| {
        let shift = ratio(random.between(-9, 9), random.pick(&[1, 7]));
        let image = nurbs.mapped(&random.matrix(nurbs.dimension()), &shift);
        assert_same(&findings.parameters_only(), &checked(&image, &Options::new()).parameters_only(), &image);
    });
}

#[test]
fn a_plane_curve_placed_in_space() {
    for_curves(|nurbs, findings, random| {
        if nurbs.dimension() == 2 {
            let image = nurbs.mapped(&random.matrix(3), &whole(1));
            assert_same(&findings.parameters_only(), &checked(&image, &Options::new()).parameters_only(), &image);
        }
    });
}

/// Names each collapsed stretch by its start, and puts passes and entries in one order.
fn normalized(Findings(mut entries): Findings) -> Findings {
    let mut stretches: Vec<Entry> = entries.iter().filter(|entry| entry.kind == "collapsed").cloned().collect();
    stretches.iter_mut().for_each(|stretch| stretch.parameters.sort_by(|a, b| a[0].total_cmp(&b[0])));
    let jumps = entries.iter().any(|entry| entry.kind == "gap");
    // Sorting by rounded values keeps equal parameters with different enclosures together.
    let key = |bounds: &[f64; 2]| (bounds[0] * 1e7 + 0.123).floor() as i64;
    for entry in &mut entries {
        let names_a_stretch = entry.kind != "collapsed" && entry.kind != "gap" && entry.kind != "pole";
        if entry.kind == "stop" && jumps {
            // If both sides of a jump stop, the point is that of the earlier one.
            entry.values.clear();
        }
        for parameter in entry.parameters.iter_mut().filter(|_| names_a_stretch) {
            while let Some(stretch) = stretches.iter().find(|stretch| stretch.parameters[1] == *parameter) {
                *parameter = stretch.parameters[0];
            }
        }
        match &mut entry.parameters[..] {
            [a, b, c, d] if entry.kind == "overlap" => {
                let forms = [[*a, *b, *c, *d], [*b, *a, *d, *c], [*c, *d, *a, *b], [*d, *c, *b, *a]];
                [*a, *b, *c, *d] = forms.into_iter().min_by_key(|form| form.each_ref().map(key)).unwrap();
            }
            parameters => parameters.sort_by_key(key),
        }
    }
    entries
        .sort_by_key(|entry| (entry.kind, entry.parameters.iter().chain(&entry.values).map(key).collect::<Vec<_>>()));
    // A stretch between two jumps gives its two ends one name.
    entries.dedup_by(|a, b| a.kind == "stop" && b.kind == "stop" && a.parameters == b.parameters);
    Findings(entries)
}

#[test]
fn reversal() {
    for_curves(|nurbs, findings, _| {
        let mut reversed = checked(&nurbs.reversed(), &Options::new());
        reversed.0.iter_mut().flat_map(|entry| &mut entry.parameters).for_each(|t| *t = [-t[1], -t[0]]);
        assert_same(&normalized(findings), &normalized(reversed), nurbs);
    });
}
