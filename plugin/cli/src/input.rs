//! The INPUT of a command, and numbers given to flags.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;

use crunode::{Options, parse_number};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::failure::{Failure, Result};

/// A file, `-` for standard input, or mathematics typed in place.
#[derive(Clone)]
pub struct Input(OsString);

/// The INPUT of a command that runs inside another program.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Source<'a> {
    /// Mathematics, or the content of a file. It is never taken for a path.
    Text(&'a str),
    /// The content of a file, in any encoding that a file may have.
    Bytes(&'a [u8]),
    /// A file to read.
    File(&'a Path),
}

/// What the inputs among the arguments stand for.
#[derive(Clone, Copy)]
pub enum Inputs<'a> {
    /// A file, standard input or typed mathematics, by its look.
    CommandLine,
    /// [`GIVEN`] stands for this source, and any other input is typed mathematics.
    Given(Source<'a>),
}

pub const GIVEN: &str = "\0";

pub struct Text {
    pub content: String,
    /// The name of the file or stream; `None` for typed text.
    pub origin: Option<String>,
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        Self(argument)
    }
}

impl Input {
    pub fn read(&self, inputs: Inputs) -> Result<Text> {
        let path = Path::new(&self.0);
        match (inputs, self.0.to_str()) {
            (Inputs::Given(source), Some(GIVEN)) => source.read(),
            (Inputs::Given(_), _) => Source::Text(&self.0.to_string_lossy()).read(),
            (Inputs::CommandLine, Some("-")) => {
                let mut bytes = Vec::new();
                Text::decode("standard input".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
            }
            (Inputs::CommandLine, Some(typed)) if !path.exists() && !looks_like_file(typed) => {
                Source::Text(typed).read()
            }
            (Inputs::CommandLine, _) => Source::File(path).read(),
        }
    }
}

impl Source<'_> {
    fn read(self) -> Result<Text> {
        match self {
            Self::Text(text) => Text { content: text.to_owned(), origin: None }.unless_empty(),
            Self::Bytes(bytes) => Text::decode("the input".to_owned(), Ok(bytes.to_vec())),
            Self::File(path) => Text::decode(path.display().to_string(), std::fs::read(path)),
        }
    }
}

pub fn unreadable(error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::NotFound => Failure::bad_input("no such file"),
        io::ErrorKind::IsADirectory => Failure::bad_input("this is a directory, not a file"),
        _ => Failure::bad_input(format!("cannot read it: {error}")),
    }
}

/// Whether the text has the start, the directory or the extension of a path, which no formula has.
fn looks_like_file(text: &str) -> bool {
    let is_extension = |end: &str| {
        end.chars().take_while(char::is_ascii_alphabetic).count() >= 2 && end.chars().all(char::is_alphanumeric)
    };
    let is_directory =
        |start: &str| start.len() > 1 && start.contains(char::is_alphabetic) && Path::new(start).is_dir();
    ["/", "./", "../", "~/", ".\\", "..\\"].iter().any(|start| text.starts_with(start))
        || text.rsplit_once('.').is_some_and(|(_, end)| is_extension(end))
        || text.split_once('/').is_some_and(|(start, _)| is_directory(start))
}

impl Text {
    fn decode(origin: String, bytes: io::Result<Vec<u8>>) -> Result<Self> {
        let bytes = bytes.map_err(|error| unreadable(&error).inside(&origin))?;
        let content = crunode_formats::decode(bytes).map_err(|error| Failure::from(error).inside(&origin))?;
        Self { content, origin: Some(origin) }.unless_empty()
    }

    fn unless_empty(self) -> Result<Self> {
        if self.content.trim().is_empty() {
            Err(self.blame(Failure::bad_input("the input is empty")))
        } else {
            Ok(self)
        }
    }

    /// Adds the name of the file, if there is one.
    pub fn blame(&self, failure: Failure) -> Failure {
        match &self.origin {
            Some(origin) => failure.inside(origin),
            None => failure,
        }
    }

    /// Reads the text as mathematics, and shows the place of an error.
    pub fn parse<T>(&self, parse: impl FnOnce(&str) -> crunode::Result<T>) -> Result<T> {
        parse(&self.content).map_err(|error| self.blame(Failure::in_text(error, &self.content)))
    }
}

/// The `N` exact numbers, separated by commas, that were given to `flag`.
pub fn numbers<const N: usize>(flag: &str, text: &str, options: &Options) -> Result<[BigRational; N]> {
    let parse = |part| parse_number(part, options).map_err(|error| Failure::in_text(error, part).inside(flag));
    let values = text.split(',').map(parse).collect::<Result<Vec<_>>>()?;
    values.try_into().map_err(|values: Vec<_>| {
        let hint = if values.len() > N { "; decimals take a point, as in 0.5" } else { "" };
        Failure::bad_input(format!("{flag} takes {N} numbers with commas between, found {}{hint}", values.len()))
    })
}

/// The pairs of exact numbers, separated by commas, semicolons or spaces, that were given to `flag`.
pub fn corners(flag: &str, text: &str, options: &Options) -> Result<Vec<[BigRational; 2]>> {
    let parts: Vec<_> = text.split([',', ';']).flat_map(str::split_whitespace).collect();
    let (pairs, []) = parts.as_chunks::<2>() else {
        return Err(Failure::bad_input(format!("{flag} takes two numbers for each corner, found {}", parts.len())));
    };
    pairs.iter().map(|pair| numbers(flag, &pair.join(","), options)).collect()
}

/// The value of a flag, if it is given, that is a double and not negative.
pub fn length(flag: &str, text: Option<&str>, options: &Options) -> Result<Option<f64>> {
    let Some(text) = text else { return Ok(None) };
    let [exact] = numbers(flag, text, options)?;
    match exact.to_f64() {
        _ if exact.is_negative() => Err(Failure::bad_input(format_args!("{flag} must not be negative, but is {text}"))),
        Some(value) if value.is_finite() && (value > 0.0 || exact.is_zero()) => Ok(Some(value)),
        _ => Err(Failure::bad_input(format_args!("{flag} is {text}, which is outside the range of doubles"))),
    }
}
