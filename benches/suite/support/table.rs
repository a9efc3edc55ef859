//! Results as Markdown, ready for the manual.

pub struct Table {
    title: &'static str,
    headings: &'static [&'static str],
    rows: Vec<Vec<String>>,
    note: &'static str,
}

impl Table {
    pub fn new(title: &'static str, headings: &'static [&'static str]) -> Self {
        Self { title, headings, rows: Vec::new(), note: "" }
    }

    /// A paragraph below the table.
    pub fn with_note(self, note: &'static str) -> Self {
        Self { note, ..self }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Prints nothing if there is no row.
    pub fn print(&self) {
        if self.rows.is_empty() {
            return;
        }
        println!("## {}\n\n| {} |\n|{}", self.title, self.headings.join(" | "), " --- |".repeat(self.headings.len()));
        self.rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
        println!();
        if !self.note.is_empty() {
            println!("{}\n", self.note);
        }
    }
}

/// An empty cell.
pub const NONE: &str = "–";

/// Three digits, or all of those before the point.
pub fn number_text(value: f64) -> String {
    format!("{value:.0$}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

pub fn duration_text(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| seconds * scale >= 1.0).unwrap_or((1e9, "ns"));
    format!("{} {unit}", number_text(seconds * scale))
}

pub fn bytes_text(bytes: f64) -> String {
    format!("{} MB", number_text(bytes / 1e6))
}
