//! The ways to read a file, each with the whole command that selects it.

use super::console::Failure;
use crate::import::{Flag, ImportError, Options};
use crate::text::words::sentence;

/// `given` are the options of this process's own command.
pub(super) fn explain(error: &ImportError, given: &Options) -> Failure {
    let arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let arguments: Vec<String> = arguments.collect();
    // Flags must come before a `--`, after which all is a file's name.
    let (before, after) =
        arguments.split_at(arguments.iter().position(|it| it == "--").unwrap_or(arguments.len()));
    let readings = error.readings.iter().map(|reading| {
        let added = reading.options.flags_beyond(given).into_iter().flat_map(words);
        let all = before.iter().cloned().chain(added).chain(after.iter().cloned());
        let command: Vec<String> = all.map(|word| quoted(&word)).collect();
        format!("\n\n  {}\n    ladder {}", sentence(&reading.meaning), command.join(" "))
    });
    let lead = if error.readings.is_empty() {
        ""
    } else {
        ".\nIf one of these is right, run its command:"
    };
    Failure::Input(format!("{error}{lead}{}", readings.collect::<String>()))
}

fn words((flag, value): Flag) -> Vec<String> {
    match value {
        Some(value) if value.starts_with('-') => vec![format!("{flag}={value}")],
        value => [flag.to_owned()].into_iter().chain(value).collect(),
    }
}

/// In double quotes where it can, since those work in every shell.
fn quoted(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./=:+".contains(c) || (cfg!(windows) && c == '\\');
    match () {
        () if !word.is_empty() && word.chars().all(is_plain) => word.to_owned(),
        () if cfg!(windows) || !word.contains(['"', '$', '`', '\\', '!']) => format!("\"{word}\""),
        () => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
