//! The table of targets, and whether each is met.

use super::table::{NONE, Table, bytes_text, duration_text, number_text};

const NOTE: &str = "\
Each ratio is from one run, on one thread unless the row says otherwise. A workload's time is the mean over its curves.
A peer's answer is wrong if one of its counts differs from the certified one; on a CAD curve, only if that count agrees
with neither the exact one nor the one at the peer's tolerance. A distance is wrong if it is off by more than 1e-6.
A curve on which the peer crashes or runs out of time has failed, and is in neither side's mean.";

#[derive(Clone, Copy)]
pub enum Amount {
    Seconds(f64),
    /// A run that was stopped after this time.
    OverSeconds(f64),
    Bytes(f64),
}

impl Amount {
    pub fn value(self) -> f64 {
        let (Self::Seconds(value) | Self::OverSeconds(value) | Self::Bytes(value)) = self;
        value
    }

    pub fn text(self) -> String {
        match self {
            Self::Seconds(seconds) => duration_text(seconds),
            Self::OverSeconds(seconds) => format!("over {}", duration_text(seconds)),
            Self::Bytes(bytes) => bytes_text(bytes),
        }
    }
}

/// What we are measured against: a peer, or crunode itself in another setting.
pub struct Rival {
    name: String,
    amount: Amount,
    wrong: String,
}

impl Rival {
    pub fn new(name: &str, amount: Amount) -> Self {
        Self { name: name.into(), amount, wrong: NONE.into() }
    }

    pub fn with_wrong(self, wrong: usize, failed: usize, total: usize) -> Self {
        let failures = if failed > 0 { format!(", and {failed} failed") } else { String::new() };
        Self { wrong: format!("{wrong} of {total}{failures}"), ..self }
    }

    /// For answers that cannot be compared with ours.
    pub fn with_unchecked(self, failed: usize, total: usize) -> Self {
        Self { wrong: format!("not checked; {failed} of {total} failed"), ..self }
    }
}

#[derive(Clone, Copy)]
pub enum Goal {
    /// At least this many times the rival's speed.
    Faster(f64),
    /// At most this many times the rival's time or memory.
    Within(f64),
}

pub struct Targets(Table);

impl Targets {
    pub fn new() -> Self {
        let headings = &["Work", "Beside", "crunode", "The other", "Ratio", "Target", "Result", "Wrong answers"];
        Self(Table::new("Targets", headings).with_note(NOTE))
    }

    /// A target for a ratio. There is no rival if its peer did not run.
    pub fn compare(&mut self, work: &str, (ours, rival): (Amount, Option<Rival>), goal: Goal) {
        let target = match (goal, ours) {
            (Goal::Faster(1.0), _) => "at least its speed".into(),
            (Goal::Faster(times), _) => format!("{times} times its speed"),
            (Goal::Within(times), Amount::Bytes(_)) => format!("within {times} times its memory"),
            (Goal::Within(times), _) => format!("within {times} times its time"),
        };
        let Some(Rival { name, amount, wrong }) = rival else {
            return self
                .0
                .push([work, NONE, &ours.text(), NONE, NONE, &target, "not measured", NONE].map(String::from));
        };
        let speedup = amount.value() / ours.value();
        let (ratio, is_met) = match goal {
            Goal::Faster(times) => (speedup, speedup >= times),
            Goal::Within(times) => (speedup.recip(), speedup.recip() <= times),
        };
        let bound = if matches!(amount, Amount::OverSeconds(_)) { "over " } else { "" };
        let ratio = format!("{bound}{}", number_text(ratio));
        self.0.push(
            [work, &name, &ours.text(), &amount.text(), &ratio, &target, verdict(is_met), &wrong].map(String::from),
        );
    }

    /// A target for our own time or memory.
    pub fn limit(&mut self, work: &str, ours: Amount, most: Amount) {
        self.limit_beside(work, NONE, ours, most);
    }

    /// The same, with a remark on a peer that is not run.
    pub fn limit_beside(&mut self, work: &str, remark: &str, ours: Amount, most: Amount) {
        let (target, result) = (format!("under {}", most.text()), verdict(ours.value() < most.value()));
        self.0.push([work, remark, &ours.text(), NONE, NONE, &target, result, NONE].map(String::from));
    }

    pub fn print(&self) {
        self.0.print();
    }
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}
