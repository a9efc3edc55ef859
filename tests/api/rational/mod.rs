//! Whole rational curves.

mod paper;
mod properties;
mod segments;

use crunode::{Analysis, Implicitization, Neighbour, Options, ParametricCurve, Polynomial};

use crate::support::Random;

fn implicitized(text: &str) -> Implicitization {
    text.parse::<ParametricCurve>().unwrap().implicitize(&Options::new()).unwrap()
}

fn analyzed(text: &str) -> Analysis {
    implicitized(text).analyze(&Options::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn shown(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn projective([x, y, w]: &[String; 3]) -> String {
    format!("x = ({x})/({w}), y = ({y})/({w})")
}

/// The multiplicities, each followed by its own neighbourhood in brackets.
fn tree(near: &[Neighbour]) -> String {
    near.iter().map(|point| format!("{}({})", point.multiplicity(), tree(point.neighbourhood()))).collect()
}

/// Homogeneous coordinates of a curve that is not constant. Shared factors plant singular points of many kinds.
fn planted(random: &mut Random) -> [String; 3] {
    const FACTORS: [&str; 9] =
        ["t", "t", "t - 1", "t + 1", "2t - 1", "t^2 + 1", "t^2 - 2", "t^2 + t + 1", "t^2 - t - 1"];
    loop {
        let shared = format!("({})^{}", random.pick(&FACTORS), random.below(2));
        let mut product = |count: usize| (0..count).map(|_| format!("({})", random.pick(&FACTORS))).collect::<String>();
        let parts = [format!("{shared}{}", product(2)), format!("{shared}{}", product(2)), product(2)];
        let parts = [0, 1, 2].map(|axis| format!("{} + {}", parts[axis], random.pick(&["0", "0", "0", "1", "t"])));
        if projective(&parts).parse::<ParametricCurve>().unwrap().implicitize(&Options::new()).is_ok() {
            return parts;
        }
    }
}
