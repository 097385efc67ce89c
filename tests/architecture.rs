//! The rules of `docs/architecture.md` that the compiler cannot hold us to.
#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};

/// Each module may use only those before it in this list, and not those in its own tier.
const TIERS: [&[&str]; 6] = [
    &["capacity", "progress", "text", "count"],
    &["session"],
    &["store", "import", "report"],
    &["tui"],
    &["cli"],
    &["internals"],
];

fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    let is_test = path
        .strip_prefix(env!("CARGO_MANIFEST_DIR"))
        .unwrap()
        .iter()
        .any(|part| part == "tests" || part == "tests.rs");
    if is_test { Vec::new() } else { vec![(path.to_owned(), fs::read_to_string(path).unwrap())] }
}

fn module(name: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name);
    sources(&if folder.is_dir() { folder } else { folder.with_extension("rs") })
}

fn assert_absent(name: &str, needles: &[impl AsRef<str>]) {
    for (path, text) in module(name) {
        for needle in needles {
            assert!(!text.contains(needle.as_ref()), "{} uses {}", path.display(), needle.as_ref());
        }
    }
}

#[test]
fn imports_run_one_way() {
    for (tier, names) in TIERS.iter().enumerate() {
        for name in *names {
            let forbidden = TIERS[tier..].concat().into_iter().filter(|other| other != name);
            assert_absent(
                name,
                &forbidden.map(|other| format!("crate::{other}")).collect::<Vec<_>>(),
            );
        }
    }
}

#[test]
fn only_the_outer_modules_touch_the_world() {
    for name in ["text", "count", "session", "import", "report"] {
        assert_absent(name, &["std::fs", "std::env", "::now()"]);
    }
    for name in ["text", "count", "session", "import", "report", "store", "cli"] {
        assert_absent(name, &["ratatui", "crossterm"]);
    }
}

#[test]
fn only_the_file_format_goes_round_the_gate() {
    for name in ["import", "report", "tui", "cli"] {
        assert_absent(name, &["write_out", "store::render"]);
    }
}
