//! When a file can be read in several ways, this module offers the whole command for each.

use super::console::CliError;
use crate::import::{Correction, FlagWithValue, ImportError, Options};
use crate::text::words::sentence;

/// Adds advice to an import error. `given` holds the options that the user already passed.
pub(super) fn explain(error: &ImportError, given: &Options) -> CliError {
    let readings = error
        .readings
        .iter()
        .map(|it| offer(&it.meaning.to_string(), it.options.flags_beyond(given)));
    let lead = match error.cure() {
        _ if !error.readings.is_empty() => ".\nIf one of these is right, run its command:",
        None => "",
        Some(Correction::LeaveOut) => {
            ".\nWhat is no part of a ballot can be left out with --skip-row or --skip-column"
        }
        Some(Correction::KeepColumn) => {
            ".\nIf the numbers are amounts after all, name a project with --keep-column"
        }
        Some(Correction::HeaderRow) => ".\n--header-row names the row that is the header",
        Some(Correction::Transpose) => ".\nIf each column is a voter, use --transpose",
        Some(Correction::LongColumns) => {
            ".\nTo read a row for each amount, name --voter-column, --project-column and \
             --amount-column"
        }
        Some(Correction::Applications) => {
            ".\nTo start a meeting from it, use `ladder new` with --applications. If it does hold \
             ballots, add --no-transpose or --transpose"
        }
    };
    CliError::Input(format!("{error}{lead}{}", readings.collect::<String>()))
}

/// Gives a meaning, and below it this process's own command with the flags that select it.
pub(super) fn offer(meaning: &str, flags: Vec<FlagWithValue>) -> String {
    let arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let mut arguments: Vec<String> = arguments.collect();
    // Flags must come before a `--`, because everything after it is a file's name.
    let end = arguments.iter().position(|it| it == "--").unwrap_or(arguments.len());
    arguments.splice(end..end, flags.into_iter().flat_map(words));
    let command: Vec<String> = arguments.iter().map(|word| quoted(word)).collect();
    format!("\n\n  {}\n    ladder {}", sentence(meaning), command.join(" "))
}

fn words((flag, value): FlagWithValue) -> Vec<String> {
    match value {
        Some(value) if value.starts_with('-') => vec![format!("{flag}={value}")],
        value => [flag.to_owned()].into_iter().chain(value).collect(),
    }
}

/// Quotes a word for a shell if needed. It prefers double quotes, which work in every shell.
fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./=:+".contains(c) || (cfg!(windows) && c == '\\');
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) || !word.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
