//! The error type of the readers.

use crunode::ErrorKind;

/// The result of every fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An error with its [kind](Error::kind) and a message that names the cause and the place.
///
/// The message may quote the file, control characters included.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::InvalidInput, message: message.into() }
    }

    /// Names the part of the file that the error is in.
    pub(crate) fn inside(self, part: impl std::fmt::Display) -> Self {
        Self { kind: self.kind, message: format!("{part}: {}", self.message) }
    }

    /// Why the call gave no answer.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<crunode::Error> for Error {
    fn from(error: crunode::Error) -> Self {
        Self { kind: error.kind(), message: error.to_string() }
    }
}
