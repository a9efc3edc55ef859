//! The settings that every query takes.

use std::time::{Duration, Instant};

use crate::budget::{Budget, CancelToken, Limits, within};
use crate::error::Result;
use crate::number::Accuracy;

/// How a query is asked, and what it may spend.
///
/// ```
/// use std::time::Duration;
///
/// let options = crunode::Options::new().with_digits(30).with_timeout(Duration::from_secs(1));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    budget: Budget,
    timeout: Option<Duration>,
    digits: Option<usize>,
    exact_only: bool,
}

impl Options {
    /// Default limits, no deadline, and enclosures in doubles.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds [decimal bounds](crate::Enclosure::decimal_bounds) to every enclosure, at most
    /// 10^-`digits` · max(1, |value|) apart.
    pub fn with_digits(mut self, digits: usize) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Skips the floating-point filter. The findings are the same; this exists to compare the two.
    pub fn with_exact_only(mut self, exact_only: bool) -> Self {
        self.exact_only = exact_only;
        self
    }

    /// Replaces the default limits.
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.budget.limits = limits;
        self
    }

    /// Stops every call that is still running at `deadline`.
    pub fn with_deadline(mut self, deadline: Instant) -> Self {
        self.budget.deadline = Some(deadline);
        self
    }

    /// Stops each call once it has run for `timeout`. A batch is one call.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Stops every call once `token` is cancelled.
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.budget.cancel = Some(token);
        self
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.budget.limits
    }

    /// Starts the clock of one call.
    #[inline]
    pub(crate) fn start(&self) -> Result<Budget> {
        within("the number of digits", self.digits.unwrap_or(0), self.budget.limits.digits)?;
        let mut budget = self.budget.clone();
        if let Some(end) = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            budget.deadline = Some(budget.deadline.map_or(end, |deadline| deadline.min(end)));
        }
        Ok(budget)
    }

    pub(crate) fn accuracy(&self) -> Accuracy {
        Accuracy::new(self.digits)
    }

    pub(crate) fn is_exact_only(&self) -> bool {
        self.exact_only
    }
}
