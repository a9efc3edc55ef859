//! Writes small STEP models, for the tests and the benchmark.

use std::f64::consts::TAU;
use std::fmt::Write;

pub const MILLIMETRES: &str = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))";
pub const RADIANS: &str = "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))";

/// The data section so far. Every method gives the id of what it adds.
#[derive(Default)]
pub struct Writer {
    pub data: String,
    count: usize,
}

fn numbers(values: &[f64]) -> String {
    values.iter().map(|value| format!("{value:?}").to_uppercase()).collect::<Vec<_>>().join(",")
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

impl Writer {
    pub fn add(&mut self, record: impl AsRef<str>) -> String {
        self.count += 1;
        writeln!(self.data, "#{}={};", self.count, record.as_ref()).unwrap();
        format!("#{}", self.count)
    }

    pub fn point(&mut self, at: &[f64]) -> String {
        self.add(format!("CARTESIAN_POINT('',({}))", numbers(at)))
    }

    pub fn points<const N: usize>(&mut self, points: &[[f64; N]]) -> String {
        format!("({})", points.iter().map(|point| self.point(point)).collect::<Vec<_>>().join(","))
    }

    pub fn vertex(&mut self, at: [f64; 3]) -> String {
        let point = self.point(&at);
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    /// The default axes at a point.
    pub fn frame(&mut self, origin: [f64; 3]) -> String {
        let origin = self.point(&origin);
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},$,$)"))
    }

    /// An entity such as a circle or a plane, with its sizes after its placement.
    pub fn placed(&mut self, name: &str, origin: [f64; 3], sizes: &[f64]) -> String {
        let frame = self.frame(origin);
        self.add(format!("{name}('',{frame}{}{})", if sizes.is_empty() { "" } else { "," }, numbers(sizes)))
    }

    pub fn line<const N: usize>(&mut self, from: [f64; N], to: [f64; N]) -> String {
        let origin = self.point(&from);
        let direction =
            self.add(format!("DIRECTION('',({}))", numbers(&std::array::from_fn::<_, N, _>(|i| to[i] - from[i]))));
        let vector = self.add(format!("VECTOR('',{direction},1.)"));
        self.add(format!("LINE('',{origin},{vector})"))
    }

    /// A clamped B-spline with knots at 0, 1, 2 and so on, which is declared not to meet itself.
    pub fn spline<const N: usize>(&mut self, degree: usize, points: &[[f64; N]]) -> String {
        let (knots, points) = (clamped(degree, points.len()), self.points(points));
        self.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{degree},{points},.UNSPECIFIED.,.F.,.F.,{},{},.UNSPECIFIED.)",
            knots[0], knots[1]
        ))
    }

    /// A curve in space with pcurves, each on its surface.
    pub fn on_surfaces(&mut self, curve: &str, pcurves: &[(&str, &str)]) -> String {
        let context = self.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))",
        );
        let mut listed = Vec::new();
        for (surface, pcurve) in pcurves {
            let representation = self.add(format!("DEFINITIONAL_REPRESENTATION('',({pcurve}),{context})"));
            listed.push(self.add(format!("PCURVE('',{surface},{representation})")));
        }
        let name = if matches!(pcurves, [a, b] if a.0 == b.0) { "SEAM_CURVE" } else { "SURFACE_CURVE" };
        self.add(format!("{name}('',{curve},({}),.PCURVE_S1.)", listed.join(",")))
    }

    pub fn edge(&mut self, from: [f64; 3], to: [f64; 3], curve: &str, same_sense: bool) -> String {
        let start = self.vertex(from);
        let end = if from == to { start.clone() } else { self.vertex(to) };
        self.add(format!("EDGE_CURVE('',{start},{end},{curve},{})", flag(same_sense)))
    }

    pub fn segment(&mut self, from: [f64; 3], to: [f64; 3]) -> String {
        let line = self.line(from, to);
        self.edge(from, to, &line, true)
    }

    pub fn face(&mut self, surface: &str, loops: &[&[(&str, bool)]]) -> String {
        let mut bounds = Vec::new();
        for edges in loops {
            let uses = edges
                .iter()
                .map(|(edge, forward)| self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(*forward))));
            let uses = uses.collect::<Vec<_>>().join(",");
            let chain = self.add(format!("EDGE_LOOP('',({uses}))"));
            bounds.push(self.add(format!("FACE_BOUND('',{chain},.T.)")));
        }
        self.add(format!("ADVANCED_FACE('',({}),{surface},.T.)", bounds.join(",")))
    }

    /// The wall of a cylinder of height 1, whose pcurves measure a whole turn as `turn`. Gives the face and its
    /// lower rim. The upper rim's pcurve is written a period away.
    pub fn tube(&mut self, [x, y]: [f64; 2], radius: f64, turn: f64) -> [String; 2] {
        let surface = self.placed("CYLINDRICAL_SURFACE", [x, y, 0.0], &[radius]);
        let [low, high] = [0.0, 1.0].map(|z| {
            let (circle, pcurve) =
                (self.placed("CIRCLE", [x, y, z], &[radius]), self.line([turn * z, z], [9.0 * turn, z]));
            let curve = self.on_surfaces(&circle, &[(&surface, &pcurve)]);
            self.edge([x + radius, y, z], [x + radius, y, z], &curve, true)
        });
        let ends = [[x + radius, y, 0.0], [x + radius, y, 1.0]];
        let ([left, right], line) = ([0.0, turn].map(|u| self.line([u, 0.0], [u, 1.0])), self.line(ends[0], ends[1]));
        let curve = self.on_surfaces(&line, &[(&surface, &left), (&surface, &right)]);
        let seam = self.edge(ends[0], ends[1], &curve, true);
        [self.face(&surface, &[&[(&low, true), (&seam, true), (&high, false), (&seam, false)]]), low]
    }

    /// Three faces on eleven edges: a plate with a wavy side and a hole, and the walls over both.
    pub fn part(&mut self, [x, y]: [f64; 2], phase: f64) {
        let wave: Vec<_> = (0..13).map(|i| [x + f64::from(i), y + (phase + 0.9 * f64::from(i)).sin()]).collect();
        let row = |z: f64| wave.iter().map(|&[x, y]| [x, y, z]).collect::<Vec<_>>();
        let (rows, [repeats, knots]) = ([row(0.0), row(1.0)], clamped(3, wave.len()));
        let net = rows.each_ref().map(|row| self.points(row)).join(",");
        let wall = self.add(format!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',1,3,({net}),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),{repeats},(0.,1.),{knots},.UNSPECIFIED.)"
        ));
        let plane = self.placed("PLANE", [0.0; 3], &[]);
        let [low, high] = [0, 1].map(|side| {
            let (curve, pcurve) = (self.spline(3, &rows[side]), self.line([side as f64, 0.0], [side as f64, 1.0]));
            let flat = (side == 0).then(|| self.spline(3, &wave));
            let pcurves: Vec<_> =
                [(&*wall, &*pcurve)].into_iter().chain(flat.as_deref().map(|flat| (&*plane, flat))).collect();
            let curve = self.on_surfaces(&curve, &pcurves);
            self.edge(rows[side][0], rows[side][12], &curve, true)
        });
        let [left, right] = [(0, 0.0), (12, 10.0)].map(|(i, v)| {
            let (line, pcurve) = (self.line(rows[0][i], rows[1][i]), self.spline(1, &[[0.0, v], [1.0, v]]));
            let curve = self.on_surfaces(&line, &[(&wall, &pcurve)]);
            self.edge(rows[0][i], rows[1][i], &curve, true)
        });
        self.face(&wall, &[&[(&low, true), (&right, true), (&high, false), (&left, false)]]);
        let corners = [[x + 12.0, y + 7.0, 0.0], [x + 9.0, y + 10.0, 0.0], [x, y + 10.0, 0.0]];
        let circle = self.placed("CIRCLE", [x + 9.0, y + 7.0, 0.0], &[3.0]);
        let fillet = self.edge(corners[0], corners[1], &circle, true);
        let sides = [(rows[0][12], corners[0]), (corners[1], corners[2]), (corners[2], rows[0][0])];
        let [east, north, west] = sides.map(|(from, to)| self.segment(from, to));
        let [_, rim] = self.tube([x + 5.0, y + 5.0], 2.0, TAU);
        self.face(&plane, &[&[&low, &east, &fillet, &north, &west].map(|edge| (&**edge, true)), &[(&rim, false)]]);
    }

    /// A context with these units, and an uncertainty in the first.
    pub fn context(&mut self, length: &str, angle: &str, uncertainty: f64) -> String {
        let (length, angle) = (self.add(length), self.add(angle));
        let uncertainty =
            self.add(format!("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty:E}),{length},'','')"));
        self.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))REPRESENTATION_CONTEXT('',''))"
        ))
    }

    /// The file as it stands. Instance #1 is on line 6.
    pub fn text(&self) -> String {
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.data
        )
    }

    /// The file in millimetres and radians, with an uncertainty of 1e-6.
    pub fn finish(mut self) -> String {
        self.context(MILLIMETRES, RADIANS, 1e-6);
        self.text()
    }
}

/// The multiplicities and the knots.
fn clamped(degree: usize, points: usize) -> [String; 2] {
    let last = points - degree;
    let repeats = (0..=last).map(|knot| if knot == 0 || knot == last { degree + 1 } else { 1 }.to_string());
    let knots = (0..=last).map(|knot| format!("{knot}."));
    [repeats.collect::<Vec<_>>(), knots.collect()].map(|list| format!("({})", list.join(",")))
}
