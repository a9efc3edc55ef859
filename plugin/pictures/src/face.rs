//! The trim loops of a face.

use std::fmt::Display;

use crunode::{FaceReport, Options, Result, Trim};

use crate::findings::position;
use crate::scene::Scene;
use crate::style::Style;
use crate::trace::Trace;

impl Scene {
    /// Adds the loops of a face in their own plane, with everything that its check found.
    ///
    /// # Errors
    /// If the deadline is passed.
    pub fn add_checked_face<Id: Display>(
        &mut self,
        loops: &[Vec<Trim<Id>>],
        report: &FaceReport<Id>,
        options: &Options,
    ) -> Result<()> {
        self.axis_names = ["u", "v", "w"];
        let pairs = report.crossings().iter().map(|at| at.curves());
        let meeting: Vec<usize> = pairs.chain(report.overlaps().iter().map(|at| at.curves())).flatten().collect();
        for (index, (trim, checked)) in loops.iter().flatten().zip(report.trims()).enumerate() {
            let Ok(own) = checked.report() else { continue };
            let (name, trace) = (trim.edge().to_string(), Trace::of_spans(trim.curve(), options)?);
            let style = Style::of_curve(own.has_defects() || meeting.contains(&index));
            self.add_trace(&trace, style, &name, &|t, [_, to]| trace.point(t, t < to));
            self.add_findings(&name, (trim.curve(), &trace), own, options)?;
            for overlap in report.overlaps().iter().filter(|overlap| overlap.curves()[0] == index) {
                self.add_stretch(&trace, overlap.found().first(), &name);
            }
        }
        let edges = |trims: [usize; 2]| trims.map(|trim| report.trims()[trim].edge().to_string()).join(" and ");
        for gap in report.gaps() {
            let label = format!("{}, {} apart", edges([gap.after(), gap.before()]), gap.distance());
            self.mark(Style::Gap, position(gap.point()), &label);
        }
        for crossing in report.crossings() {
            self.mark(Style::Intersection, position(crossing.found().point()), &edges(crossing.curves()));
        }
        Ok(())
    }
}
