//! Binomial coefficients as doubles.

use std::borrow::Cow;

const TABLE_ROWS: usize = 57;

/// Exact: all are below 2^53.
static TABLE: [[f64; TABLE_ROWS]; TABLE_ROWS] = {
    let mut table = [[0.0; TABLE_ROWS]; TABLE_ROWS];
    let mut n = 0;
    while n < TABLE_ROWS {
        table[n][0] = 1.0;
        let mut k = 1;
        while k <= n {
            table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    table
};

/// Row `n` of Pascal's triangle. Each entry has passed through fewer than `n` roundings.
#[inline]
pub(super) fn binomials(n: usize) -> Cow<'static, [f64]> {
    if n < TABLE_ROWS { Cow::Borrowed(&TABLE[n][..=n]) } else { Cow::Owned(beyond_table(n)) }
}

#[cold]
fn beyond_table(n: usize) -> Vec<f64> {
    let mut row = TABLE[TABLE_ROWS - 1].to_vec();
    while row.len() <= n {
        row.push(0.0);
        (1..row.len()).rev().for_each(|k| row[k] += row[k - 1]);
    }
    row
}
