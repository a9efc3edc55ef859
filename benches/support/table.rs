//! Results as Markdown, ready for the manual.

pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        Self {
            rows: vec![headings.iter().map(|&heading| heading.into()).collect(), vec!["---".into(); headings.len()]],
        }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Prints nothing if there is no row.
    pub fn print(&self) {
        if self.rows.len() > 2 {
            self.rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
            println!();
        }
    }
}
