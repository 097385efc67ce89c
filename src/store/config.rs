//! Reads the optional config file, which also says where sessions are kept.

use std::env;
use std::path::{Path, PathBuf};

use directories::{BaseDirs, ProjectDirs};
use percent_encoding::percent_decode_str;
use serde::Deserialize;

use super::document::read_document;
use super::format::number_style;
use super::node::TomlNode;
use super::{StoreError, read_bytes};
use crate::session::BudgetText;
use crate::text::NumberStyle;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ThemeName {
    #[default]
    Default,
    HighContrast,
    Mono,
}

/// The user's preferences from `config.toml`. Every key is optional.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    /// The unit that a new meeting starts with.
    pub unit: String,
    #[serde(deserialize_with = "number_style")]
    pub numbers: NumberStyle,
    pub sessions: PathBuf,
    pub theme: ThemeName,
    /// This folder of the user's own data holds the phones' keys. The file cannot set it.
    #[serde(skip)]
    pub phone_keys: Option<PathBuf>,
}

impl Config {
    /// Reads `config.toml` from `LADDER_HOME`, or from the system's config folder.
    pub fn load() -> Result<Self, StoreError> {
        let home = env::var_os("LADDER_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        let (config, data) = match (home, ProjectDirs::from("", "", "ladder")) {
            (Some(home), _) => (home.clone(), home),
            (None, Some(system)) => (system.config_dir().to_owned(), system.data_dir().to_owned()),
            (None, None) => (PathBuf::from("."), PathBuf::from(".")),
        };
        let path = config.join("config.toml");
        let bytes = if path.exists() { read_bytes(&path)? } else { Vec::new() };
        Self::parse(&path, &bytes, &data)
    }

    pub fn blank_budget(&self) -> BudgetText {
        BudgetText { unit: self.unit.clone(), style: self.numbers, ..BudgetText::default() }
    }

    /// Reads a path that was typed or dropped on the terminal, and expands `~` as a shell would.
    pub fn typed_path(text: &str) -> PathBuf {
        // Terminals paste a dropped file's path in quotes, as a URL, or with backslashes.
        let text = text.trim();
        let quoted =
            ['"', '\''].iter().find_map(|&mark| text.strip_prefix(mark)?.strip_suffix(mark));
        let text = match (quoted, text.strip_prefix("file://")) {
            // GNOME's terminal ends the quotes around an apostrophe.
            (Some(path), _) => path.replace(r"'\''", "'"),
            (None, Some(url)) => percent_decode_str(url).decode_utf8_lossy().into_owned(),
            (None, None) if cfg!(windows) => text.to_owned(),
            (None, None) => unescaped(text),
        };
        match (Path::new(&text).strip_prefix("~"), BaseDirs::new()) {
            (Ok(rest), Some(folders)) => folders.home_dir().join(rest),
            _ => PathBuf::from(&text),
        }
    }

    fn parse(path: &Path, bytes: &[u8], data: &Path) -> Result<Self, StoreError> {
        let config = read_document(path, bytes, |top: TomlNode<'_>| TomlNode::parse::<Self>(top))?;
        let sessions = match &*config.sessions.to_string_lossy() {
            "" => data.join("sessions"),
            typed => path.parent().unwrap_or(data).join(Self::typed_path(typed)),
        };
        Ok(Self { sessions, phone_keys: Some(data.join("phones")), ..config })
    }
}

/// Removes the backslash that a terminal puts before each space or sign in a dropped path.
fn unescaped(text: &str) -> String {
    let mut letters = text.chars();
    // Trimming has taken the space that followed a last backslash.
    std::iter::from_fn(|| match letters.next()? {
        '\\' => letters.next().or(Some(' ')),
        letter => Some(letter),
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Config, StoreError> {
        Config::parse(Path::new("settings/config.toml"), text.as_bytes(), Path::new("data"))
    }

    #[test]
    #[cfg(unix)]
    fn a_dropped_file_is_found_however_its_terminal_writes_it() {
        for (pasted, path) in [
            (
                r"/Users/ana/Spring\ grants\ \(2\)/Ana\'s\ \&\ Ben.csv ",
                "/Users/ana/Spring grants (2)/Ana's & Ben.csv",
            ),
            (r"/tmp/a\\b.csv", r"/tmp/a\b.csv"),
            (r"'/tmp/Ana'\''s list.csv' ", "/tmp/Ana's list.csv"),
            ("file:///tmp/a%20b.csv", "/tmp/a b.csv"),
            ("/tmp/a b.csv", "/tmp/a b.csv"),
        ] {
            assert_eq!(Config::typed_path(pasted), Path::new(path));
        }
    }

    #[test]
    fn every_key_is_optional() {
        assert_eq!(
            parse("").unwrap(),
            Config {
                sessions: "data/sessions".into(),
                phone_keys: Some("data/phones".into()),
                ..Config::default()
            }
        );
        let full = parse(
            "unit = 'EUR'\nnumbers = '1.234,56'\nsessions = 'votes'\ntheme = 'high-contrast'",
        )
        .unwrap();
        assert_eq!(
            full,
            Config {
                unit: "EUR".into(),
                numbers: NumberStyle::Comma,
                sessions: "settings/votes".into(),
                theme: ThemeName::HighContrast,
                phone_keys: Some("data/phones".into())
            }
        );
    }

    #[test]
    fn a_misspelt_key_is_an_error_with_its_line() {
        let error = parse("unit = 'EUR'\nthem = 'mono'").unwrap_err();
        assert_eq!(
            error.problem.to_string(),
            "line 2: \"them\" is not a key here; did you mean \"theme\"?"
        );
    }
}
