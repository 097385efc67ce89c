//! Seeded random keys, pastes, clicks and resizes. `LADDER_MONKEY_SEEDS` sets how many runs.

use std::collections::BTreeSet;
use std::path::Path;

use crossterm::event::KeyCode;
use fastrand::Rng;

use super::{Laptop, crowded};
use crate::count::Steps;
use crate::service::{Request, SaveStatus, SharedService};
use crate::session::Privacy;
use crate::session::tests::NOW;
use crate::store;
use crate::tui::app::Effect;
use crate::tui::home::HomeEffect;
use crate::tui::shared::{MeetingEffect, bindings};
use crate::tui::toolkit::{ExitTarget, Input, KeyPattern, MouseClickOrDrag, all_bindings, keys};

const PASTES: [&str; 8] = [
    "50 30 20",
    "Ana\nBen\r\n\tZoë",
    "\u{1b}[2J\u{202e}x",
    "図書館🎭",
    "=1+1",
    "Library=5",
    "99999999999999999999",
    "",
];
/// Each text identifies one screen, and the runs must reach them all.
const SCREENS: [&str; 17] = [
    "Meetings",
    "New meeting ─",
    "Import or open a file ─",
    "left to give",
    "Pass the laptop",
    "Compare the",
    "Shared out",
    "What if",
    "REPLAY",
    "How Ladder works",
    "Weight Interests",
    "Keys ─",
    "chair's menu ─",
    "The rules of",
    "Export ─",
    "closed ·",
    "too small",
];

fn any_input(random: &mut Rng, keys: &[KeyPattern]) -> Input {
    match random.u8(..100) {
        0..3 => Input::Paste(PASTES[random.usize(..PASTES.len())].to_owned()),
        3..8 => Input::Pointer(MouseClickOrDrag {
            x: random.u16(..170),
            y: random.u16(..30),
            dragging: random.bool(),
        }),
        8..11 => Input::Tick,
        11 => Input::Wheel { up: random.bool() },
        12..22 => Input::Key(KeyPattern::Char(random.digit(10))),
        22..30 => Input::Key(KeyPattern::Code(KeyCode::Enter)),
        30..37 => Input::Key(KeyPattern::Code(KeyCode::Esc)),
        37..41 => Input::Key(KeyPattern::Char('v')),
        _ => Input::Key(keys[random.usize(..keys.len())]),
    }
}

/// Random typing makes random paths, and none may be touched outside the test's own folder. Nor
/// may anything listen beyond this machine.
fn stays_inside(effect: &Effect, folder: &Path) -> bool {
    match effect {
        Effect::Home(
            HomeEffect::Open(path)
            | HomeEffect::Watch(path)
            | HomeEffect::OpenOrRead(path)
            | HomeEffect::Rename(path, _)
            | HomeEffect::Delete(path),
        )
        | Effect::Meeting(MeetingEffect::Service(
            Request::SaveAs(path)
            | Request::Export { path, .. }
            | Request::WritePrivate { path, .. }
            | Request::FetchSheet(path),
        )) => path.starts_with(folder) && path.components().all(|part| part.as_os_str() != ".."),
        Effect::Meeting(MeetingEffect::Listen(Some(address))) => address.is_loopback(),
        Effect::Leave(ExitTarget::Quit) => false,
        _ => true,
    }
}

fn assert_file_matches_meeting(service: &SharedService) {
    let snapshot = service.snapshot();
    let (SaveStatus::Saved, Some(path)) = (&snapshot.storage, &snapshot.path) else { return };
    let (live, saved) = (&snapshot.session, store::load(path).unwrap());
    assert_eq!(store::render(path, &saved), store::render(path, live));
    assert_eq!(
        (saved.settings(), saved.round().turnout()),
        (live.settings(), live.round().turnout())
    );
    assert!(saved.audits().iter().all(|audit| audit.fault().is_none()));
    if let (Ok(live), Ok(saved)) = (live.disclose(live.round()), saved.disclose(saved.round())) {
        assert_eq!(saved.tally().map(|tally| tally.lines), live.tally().map(|tally| tally.lines));
        let terms = &live.round().settings().terms;
        for (_, ballot, _) in live.ballots() {
            assert_eq!(terms.amounts_on(ballot).into_iter().sum::<Steps>(), terms.budget.total);
            assert_eq!(terms.check(ballot), Ok(()));
        }
    }
}

#[test]
fn nothing_breaks_and_the_file_always_matches_the_screen() {
    let keymaps = [
        bindings::VOTING,
        bindings::HOME,
        bindings::WHAT_IF,
        bindings::LISTS,
        keys::CONFIRM,
        keys::LONG_FORM,
    ];
    let keys: Vec<KeyPattern> = keymaps
        .into_iter()
        .flat_map(all_bindings)
        .flat_map(|binding| binding.keys)
        .map(|&(key, _)| key)
        .collect();
    let seeds = std::env::var("LADDER_MONKEY_SEEDS").map_or(24, |seeds| seeds.parse().unwrap());
    let mut seen = BTreeSet::new();
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let mut laptop = match seed % 6 {
            0 => Laptop::home(),
            1 => Laptop::example(if seed % 12 == 1 { "hours" } else { "fund" }),
            2 => Laptop::with(&crowded()),
            other => Laptop::fresh(Privacy::ALL[usize::try_from(other - 3).unwrap()]),
        };
        for _ in 0..600 {
            let Laptop { driver, folder } = &mut laptop;
            let mut effect = driver.runner.app.update(any_input(&mut random, &keys), NOW);
            while let Some(due) = effect.filter(|due| stays_inside(due, folder.path())) {
                effect = driver.runner.run_effect(due, NOW);
                driver.runner.service.iter().for_each(assert_file_matches_meeting);
            }
            match random.u8(..100) {
                0 => driver.resize(random.u16(..75), random.u16(..22)),
                1..10 => driver.resize(random.u16(72..180), random.u16(20..50)),
                // Keys that arrive together share a frame.
                10..50 => continue,
                _ => driver.redraw(),
            };
            let text = driver.text();
            assert!(!text.contains(['\u{1b}', '\u{202e}']));
            seen.extend(SCREENS.into_iter().filter(|screen| text.contains(screen)));
        }
    }
    assert_eq!(seen, BTreeSet::from(SCREENS));
}

#[test]
fn every_small_size_draws() {
    let mut laptop = Laptop::example("paper");
    for (width, height) in (0..82).flat_map(|width| (0..25).map(move |height| (width, height))) {
        let fits = width >= 72 && height >= 20;
        assert_eq!(laptop.resize(width, height).text().contains("Allocation"), fits);
    }
}
