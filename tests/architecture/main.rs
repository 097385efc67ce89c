//! The rules of `docs/architecture.md` that the compiler cannot hold us to.
#![cfg(test)]

mod sources;

use sources::{Crate, Module};

/// A module may use those in earlier tiers, and none in its own.
const TIERS: [&[&str]; 8] = [
    &["capacity", "progress", "text", "count"],
    &["session"],
    &["store", "import", "report"],
    &["service"],
    &["phones"],
    &["tui"],
    &["cli"],
    &["internals"],
];
const TUI_TIERS: [&[&str]; 9] = [
    &["toolkit", "windows"],
    &["panels"],
    &["shared"],
    &["home", "voting", "chair", "insight"],
    &["routes"],
    &["app"],
    &["runner", "terminal"],
    &["runtime"],
    &["driver"],
];

fn assert_tiers(inside: &[&str], tiers: &[&[&str]]) {
    let files = Crate::read();
    let part = |module: &Module| {
        module
            .iter()
            .zip(inside)
            .all(|(a, b)| a == b)
            .then(|| module.get(inside.len()).cloned())
            .flatten()
    };
    let tier = |name: &str| tiers.iter().position(|tier| tier.contains(&name)).expect(name);
    for (module, own) in files.0.keys().filter_map(|it| Some((it, part(it)?))) {
        for other in files.used_by(module).iter().filter_map(part).filter(|other| *other != own) {
            assert!(tier(&other) < tier(&own), "{} uses {other}", module.join("/"));
        }
    }
}

fn assert_absent(folders: &[&str], needles: &[&str]) {
    for (module, source) in Crate::read().0 {
        let name = module.join("/");
        for needle in needles.iter().filter(|_| folders.iter().any(|it| name.starts_with(it))) {
            assert!(!source.text.contains(needle), "{name} uses {needle}");
        }
    }
}

#[test]
fn folders_use_each_other_one_way() {
    assert_tiers(&[], &TIERS);
    assert_tiers(&["tui"], &TUI_TIERS);
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    assert_eq!(Crate::read().circle(), None);
}

#[test]
fn a_circle_is_seen_through_braces_and_re_exports() {
    let files = |last: &str| {
        let folder = ("a", "mod one; pub use one::One;");
        Crate::of(&[folder, ("a/one", "use crate::{b, c::Three};"), ("b", ""), ("c", last)])
            .circle()
    };
    assert_eq!(files("fn f() { crate::a::One::new(); }").unwrap(), ["a/one", "c"]);
    assert_eq!(files("use crate::b::Two;"), None);
}

#[test]
fn only_the_outer_modules_touch_the_world() {
    let inner = ["text", "count", "session", "import", "report"];
    assert_absent(&inner, &["std::fs", "std::env", "::now()"]);
    assert_absent(&[&inner[..], &["store", "service", "cli"]].concat(), &["ratatui", "crossterm"]);
    assert_absent(&["tui"], &["std::fs", "SessionFile"]);
    assert_absent(&["tui/toolkit"], &["crate::session", "crate::service", "crate::count"]);
}

#[test]
fn only_the_file_format_bypasses_the_access_check() {
    assert_absent(&["import", "report", "service", "tui", "cli"], &["write_out", "store::render"]);
}
