//! The graph of one rational curve.

use crunode::{ErrorKind, Options, Parameter, ParametricCurve, SingularityKind, Topology, VertexKind};

use crate::support::{Random, seeds};

pub fn graph(text: &str) -> Topology {
    text.parse::<ParametricCurve>().unwrap().topology(&Options::new()).unwrap()
}

pub fn counts(graph: &Topology) -> [usize; 4] {
    [graph.crossings(), graph.isolated_points(), graph.cusps(), graph.ends()]
}

/// The crossings and the isolated points that `analyze` finds, and its cusps if all singular branches are simple ones.
pub fn analyzed_counts(curve: &ParametricCurve) -> (usize, usize, Option<usize>) {
    let options = Options::new();
    let proper = curve.implicitize(&options).unwrap().proper_curve(&options).unwrap();
    let analysis = proper.analyze(&options).unwrap();
    let points = || analysis.singular_points().iter().filter(|it| it.point().is_real() && !it.point().is_at_infinity());
    let is_real = |t: &&Parameter| !matches!(t, Parameter::Finite(number) if !number.is_real());
    let passes = || points().map(|point| point.parameters().iter().filter(is_real).count());
    let is_cusp = |kind| kind == SingularityKind::Cusp;
    let is_plain = points().all(|point| is_cusp(point.kind()) || point.multiplicity() == point.branches());
    let cusps = is_plain.then(|| points().filter(|point| is_cusp(point.kind())).count());
    (passes().filter(|&count| count > 1).count(), passes().filter(|&count| count == 0).count(), cusps)
}

/// A polynomial in `t` with few small terms, so that special positions are common.
pub fn sparse(random: &mut Random, degree: usize) -> String {
    let term = |power| format!("({})t^{power}", if random.one_in(3) { 0 } else { random.between(-2, 2) });
    (0..=degree).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn counts_of_known_curves() {
    for (text, expected) in [
        ("x = t, y = 2t", [0, 0, 0, 2]),
        ("x = 1, y = 2", [0, 1, 0, 0]),
        ("x = t^2, y = t^4", [0, 0, 0, 2]),
        ("x = (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2)", [0, 0, 0, 0]),
        ("x = t^2 + 1, y = t^3 + t", [0, 1, 0, 2]),
        ("x = 1/t^2, y = 1/t^3", [0, 0, 1, 2]),
        ("x = t^3, y = t^4", [0, 0, 0, 2]),
        ("x = t^4, y = t^5", [0, 0, 1, 2]),
        ("x = 3t/(1 + t^3), y = 3t^2/(1 + t^3)", [1, 0, 0, 2]),
        // An isolated point on a branch, and conjugate cusps in one real point.
        ("x = t^3 + t, y = t^4 + t^2", [0, 0, 0, 2]),
        ("x = (t^2 + 1)^2, y = t (t^2 + 1)^2", [0, 1, 0, 2]),
        // Four branches through the origin, and singular points that are very close.
        ("x = (t^2 - 2)(t^2 - 3), y = t (t^2 - 2)(t^2 - 3)", [1, 0, 0, 2]),
        ("x = t^2, y = t (t^2 - 1)(t^2 - 1 - 1e-40)", [2, 0, 0, 2]),
        ("x = t^2, y = t (t^2 - 2)^2 (t^2 - 2 - 1e-90)^2", [2, 0, 0, 2]),
    ] {
        assert_eq!(counts(&graph(text)), expected, "{text}");
    }
}

#[test]
fn arcs_are_ranges_between_vertices_and_poles() {
    let folium = graph("x = 3t/(1 + t^3), y = 3t^2/(1 + t^3)");
    let shown = |bound: Option<&crunode::Enclosure>| bound.map(ToString::to_string).unwrap_or_default();
    let arcs = folium.arcs().iter().map(|arc| (shown(arc.from()) + ".." + &shown(arc.to()), arc.start(), arc.end()));
    let expected = [("..-1", Some(0), None), ("-1..0", None, Some(0)), ("0..", Some(0), Some(0))];
    assert!(arcs.eq(expected.map(|(range, start, end)| (range.to_owned(), start, end))));
    assert_eq!(folium.vertices()[0].point().to_string(), "(0, 0)");

    let circle = graph("x = (1 - t^4)/(1 + t^4), y = 2t^2/(1 + t^4)");
    assert_eq!((circle.vertices()[0].kind(), circle.arcs().len()), (VertexKind::Seam, 1));
    assert_eq!(circle.substitution().unwrap().to_string(), "t^2");
    let space: ParametricCurve = "x = t, y = t^2, z = t^3".parse().unwrap();
    assert_eq!(space.topology(&Options::new()).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn equal_counts_need_not_be_the_same_graph() {
    // A cusp on the loop, and a cusp at the crossing.
    let [on_loop, at_crossing] =
        ["x = t^2, y = t^3 (t^2 - 1)", "x = t^2 (t - 2)(t - 3), y = t^3 (t - 2)(t - 3)"].map(graph);
    let same = |a: &Topology, b: &Topology| a.is_isomorphic(b, &Options::new()).unwrap();
    assert!(same(&on_loop, &graph("x = 1/(t - 1)^2, y = (1/(t - 1)^2 - 4)/(1 - t)^3")));
    let loops = |graph: &Topology| graph.arcs().iter().filter(|arc| arc.start() == arc.end()).count();
    assert_eq!((counts(&on_loop), loops(&on_loop)), ([1, 0, 1, 2], 0));
    assert_eq!((counts(&at_crossing), loops(&at_crossing)), ([1, 0, 1, 2], 2));
    assert!(!same(&on_loop, &at_crossing));
}

#[test]
fn graphs_agree_with_analyze_and_ignore_the_parametrization() {
    for mut random in seeds(60) {
        let degree = 3 + random.below(3);
        let [x, y, w] = [degree, degree, random.below(degree + 1)].map(|degree| sparse(&mut random, degree));
        let text = format!("x = ({x})/({w}), y = ({y})/({w})");
        let Ok(curve) = text.parse::<ParametricCurve>() else { continue };
        let own = graph(&text);
        if own.arcs().is_empty() {
            continue;
        }
        let (crossings, isolated, cusps) = analyzed_counts(&curve);
        assert_eq!(counts(&own)[..3], [crossings, isolated, cusps.unwrap_or(own.cusps())], "{text}");
        for (index, vertex) in own.vertices().iter().enumerate() {
            let ends = own.arcs().iter().flat_map(|arc| [arc.start(), arc.end()]);
            assert_eq!(ends.filter(|&end| end == Some(index)).count(), 2 * vertex.branches(), "{text}");
        }
        let moved = graph(&text.replace('t', random.pick(&["(1/t)", "((t + 1)/(t - 1))", "(t^2 - 1)"])));
        assert!(own.is_isomorphic(&moved, &Options::new()).unwrap(), "{text}");
    }
}
