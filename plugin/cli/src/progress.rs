//! The progress bar, which shows only where standard error is a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::output::Output;
use crate::terminal::escaped;

/// The bar is wiped when this is dropped.
#[derive(Default)]
pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn new(output: &Output, total: usize, things: &'static str) -> Self {
        let bar = output.kept.is_none().then(|| ProgressBar::new(total as u64)).filter(|bar| !bar.is_hidden());
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {prefix} {wide_msg}").ok();
        let dress = |(bar, style): (ProgressBar, _)| bar.with_style(style).with_finish(ProgressFinish::AndClear);
        Self(bar.zip(style).map(|parts| dress(parts).with_prefix(things)))
    }

    pub fn announce(&self, name: &str) {
        self.0.iter().for_each(|bar| bar.set_message(escaped(name)));
    }

    pub fn advance(&self) {
        self.0.iter().for_each(|bar| bar.inc(1));
    }
}
