//! The shape check, and its yes-or-no forms.

mod contacts;
mod features;
mod intersections;
mod joint;
mod profile;
mod seam;

use self::features::Feature;
use super::filter::cubic;
use super::net::View;
use super::report::Report;
use super::spans::Spline;
use crate::budget::Budget;
use crate::error::Result;
use crate::options::Options;

pub(crate) fn check(view: &View, options: &Options, budget: &Budget) -> Result<Report> {
    budget.check()?;
    if let Some(report) = closed_form(view, options) {
        return Ok(report);
    }
    let spline = Spline::new(view, options, budget)?;
    let mut report = Report::default();
    spline.features(true, |feature| spline.record(feature, &mut report).map(|()| true))?;
    report.closed = spline.is_closed()?;
    let contacts = spline.contacts(report.closed, false)?;
    spline.record_contacts(contacts, &mut report)?;
    report.step = spline.step();
    Ok(report)
}

#[inline]
fn closed_form(view: &View, options: &Options) -> Option<Report> {
    let applies = !options.is_exact_only() && options.limits().curve_degree >= 3 && options.limits().spans >= 1;
    match view {
        View::Doubles(net) if applies && !options.accuracy().wants_digits() => cubic::check(net, options.accuracy()),
        _ => None,
    }
}

pub(crate) fn is_simple(view: &View, options: &Options, budget: &Budget) -> Result<bool> {
    budget.check()?;
    if let Some(report) = closed_form(view, options) {
        return Ok(report.self_intersections.is_empty());
    }
    let spline = Spline::new(view, options, budget)?;
    Ok(spline.contacts(spline.is_closed()?, true)?.is_empty())
}

pub(crate) fn is_regular(view: &View, options: &Options, budget: &Budget) -> Result<bool> {
    let spline = Spline::new(view, options, budget)?;
    spline.features(false, |feature| Ok(matches!(feature, Feature::Corner(..))))
}

pub(crate) fn is_inflection_free(view: &View, options: &Options, budget: &Budget) -> Result<bool> {
    let spline = Spline::new(view, options, budget)?;
    spline.features(true, |feature| Ok(!matches!(feature, Feature::Inflection(_) | Feature::BracketedInflection(..))))
}

impl Spline<'_> {
    fn is_closed(&self) -> Result<bool> {
        let [start, end] = self.ends();
        self.same_point(start, end)
    }
}
