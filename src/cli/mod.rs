//! The command line parses arguments, calls the other modules and turns errors into exit statuses.
//!
//! `arguments` declares the commands, and `dispatch` hands each to `screens`, `counting`, `files`
//! or `new`. A command prints through `console`, and returns a `CliError` if it fails.

mod adopt;
mod advice;
mod arguments;
mod console;
mod counting;
mod export;
mod files;
mod lock;
mod new;
mod new_arguments;
mod screens;
mod sessions;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use console::CliError;

/// Runs the `ladder` command on this process's arguments. Only the binary should call it.
#[doc(hidden)]
#[must_use]
pub fn run() -> ExitCode {
    let result = match Arguments::try_parse() {
        Ok(arguments) => dispatch(arguments.command),
        Err(usage) if usage.use_stderr() => Err(CliError::Usage(usage.to_string())),
        Err(help) => console::print(&help.to_string()),
    };
    let may_be_double_click =
        std::env::args_os().len() == 1 && matches!(result, Err(CliError::Input(_)));
    let status = result.map_or_else(CliError::report, |()| ExitCode::SUCCESS);
    if may_be_double_click {
        console::pause_before_closing();
    }
    status
}

fn dispatch(command: Option<Command>) -> Result<(), CliError> {
    let Some(command) = command else { return screens::home() };
    match command {
        Command::Demo { example, phones } => screens::demo(&example, phones.options().as_ref()),
        Command::Open { file, phones } => screens::open(&file, phones.options().as_ref()),
        Command::Replay { file } => screens::replay(&file),
        Command::New(new) => new::run(*new),
        Command::Tally { count, mechanism } => counting::tally(&count, mechanism),
        Command::Compare { count } => counting::compare(&count),
        Command::Import { source, output } => files::import(&source, &output),
        Command::Template { session, format } => files::template(&session, format),
        Command::Invite { session, url, format } => files::invite(&session, url, format),
        Command::Lock { session, tellers, force } => lock::run(&session, tellers, force),
        Command::Adopt(arguments) => adopt::run(&arguments),
        Command::Export(arguments) => export::run(*arguments),
        Command::Verify { session } => files::verify(&session),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ladder", &mut script);
            console::print_bytes(&script)
        }
        Command::Man => console::print_bytes(&manual()?),
    }
}

/// Renders one man page for the whole program, with a section for each command.
fn manual() -> std::io::Result<Vec<u8>> {
    let mut page = Vec::new();
    let program = Arguments::command().disable_help_subcommand(true);
    let man = clap_mangen::Man::new(program.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    for command in program.get_subcommands() {
        let name = format!("ladder {}", command.get_name());
        let man = clap_mangen::Man::new(command.clone().bin_name(name));
        let mut section = Vec::new();
        man.render_synopsis_section(&mut section)?;
        man.render_description_section(&mut section)?;
        man.render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
        page.extend(
            format!(".SH \"LADDER {}\"\n{section}", command.get_name().to_uppercase()).bytes(),
        );
    }
    let mut examples = Vec::new();
    man.render_extra_section(&mut examples)?;
    page.extend(
        String::from_utf8_lossy(&examples).replace(".SH EXTRA\n", ".SH NOTES\n.nf\n").bytes(),
    );
    Ok(page)
}
