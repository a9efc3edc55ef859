//! `crunode completions` and `crunode manual`: files that describe the command to a shell and to `man`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::failure::{Failure, Result, Status};
use crate::flags::Context;
use crate::output::Answer;

/// Print a script that completes the commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  crunode completions bash > ~/.local/share/bash-completion/completions/crunode")]
pub struct Completions {
    shell: clap_complete::Shell,
}

/// Print the man page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  crunode manual | man -l -")]
pub struct Manual;

impl Completions {
    pub fn run(&self, context: &Context) -> Result<Status> {
        print(context, |out| {
            clap_complete::generate(self.shell, &mut Arguments::command(), "crunode", out);
            Ok(())
        })
    }
}

impl Manual {
    /// One page: the program, and then each command with its own flags and examples.
    pub fn run(&self, context: &Context) -> Result<Status> {
        print(context, |out| {
            let program = Arguments::command();
            Man::new(program.clone()).render(out)?;
            program.get_subcommands().try_for_each(|command| {
                let mut page = Vec::new();
                let own = Man::new(command.clone().bin_name(format!("crunode {}", command.get_name())));
                own.render_description_section(&mut page)?;
                own.render_synopsis_section(&mut page)?;
                own.render_options_section(&mut page)?;
                command.get_after_help().map_or(Ok(()), |_| own.render_extra_section(&mut page))?;
                let page = String::from_utf8_lossy(&page).replace(".SH ", ".SS ");
                write!(out, ".SH \"CRUNODE {}\"\n{page}", command.get_name().to_uppercase())
            })
        })
    }
}

fn print(context: &Context, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<Status> {
    context.refuse_picture("this command")?;
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(Failure::bad_input)?;
    context.output.present(|| Ok(Page { text: String::from_utf8_lossy(&bytes).into_owned() })).map(|_| Status::Done)
}

#[derive(serde::Serialize)]
struct Page {
    text: String,
}

impl Answer for Page {
    fn describe(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(self.text.as_bytes())
    }
}
