//! Any command of the command line, inside this process.

use std::path::PathBuf;

use crunode_cli::{Message, Source};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::exception;
use crate::worker::Budget;

#[derive(FromPyObject)]
pub enum Input {
    Text(String),
    Bytes(PyBackedBytes),
    File(PathBuf),
}

#[derive(IntoPyObject)]
pub struct Reply<'py> {
    status: u8,
    json: Option<String>,
    report: String,
    errors: Vec<Bound<'py, PyAny>>,
    svg: Option<String>,
}

/// Runs a command. The arguments are its name and its flags.
#[pyfunction]
pub fn execute(py: Python<'_>, arguments: Vec<String>, input: Input, budget: Budget) -> PyResult<Reply<'_>> {
    let reply = budget.run(py, move |options| {
        let source = match &input {
            Input::Text(text) => Source::Text(text),
            Input::Bytes(bytes) => Source::Bytes(bytes),
            Input::File(path) => Source::File(path),
        };
        crunode_cli::execute(&arguments, source, &options)
    })?;
    let error = |message: Message| {
        let error = exception(py, message.kind, message.text)?;
        if let Some(excerpt) = message.excerpt {
            error.call_method1("add_note", (excerpt.trim_end(),))?;
        }
        Ok(error)
    };
    let errors = reply.messages.into_iter().map(error).collect::<PyResult<_>>()?;
    Ok(Reply { status: reply.status as u8, json: reply.json, report: reply.report, errors, svg: reply.svg })
}
