//! A scratch folder to run commands in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_ladder");
pub const PAPER_CSV: &str =
    "voter,Library,Garden,Theatre\nAna,0,20,80\nBen,100,0,0\nChloe,0,100,0\nDev,55,45,0\n";
pub const NEW_PAPER: &str = "new vote.toml --budget 100 --unit EUR --project Library --project \
                             Garden --project Theatre --voter Ana --voter Ben --voter Chloe \
                             --voter Dev";

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, text: &str) -> Self {
        let folder = Self::new();
        folder.write(name, text);
        folder
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Prepares a run of the binary. The `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command
            .args(arguments.split_whitespace())
            .current_dir(self.root())
            .env("LADDER_HOME", self.path("home"))
            .env("TZ", "UTC")
            .env("COLUMNS", "100");
        command
    }

    /// Returns the standard output of a command that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        assert!(status.success(), "{arguments}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --format json"))).unwrap()
    }

    /// Returns the minutes of `vote.toml` as Markdown.
    pub fn minutes(&self, flags: &str) -> String {
        self.run(&format!("export vote.toml --output minutes.md --force {flags}"));
        self.read("minutes.md")
    }

    /// Expects this exit status, nothing on standard output, and `message` on standard error.
    #[track_caller]
    pub fn fails(&self, arguments: &str, code: i32, message: &str) {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        let stderr = String::from_utf8_lossy(&stderr);
        assert_eq!(
            (status.code(), &*String::from_utf8_lossy(&stdout)),
            (Some(code), ""),
            "{arguments}: {stderr}"
        );
        assert!(stderr.contains(message), "{arguments}: {stderr}");
    }
}

/// Returns one text field of every project in a tally.
pub fn column<'a>(tally: &'a Value, field: &str) -> Vec<&'a str> {
    tally["projects"]
        .as_array()
        .unwrap()
        .iter()
        .map(|project| project[field].as_str().unwrap())
        .collect()
}
