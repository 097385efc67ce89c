//! The laptop's side of voting by phone.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::Laptop;
use crate::phones::test_phone::TestPhone;
use crate::service::MeetingService;
use crate::session::Privacy;
use crate::session::tests::{setup, start};
use crate::store::SessionFile;
use crate::store::{Config, ThemeName};
use crate::tui::driver::TestDriver;

/// The frame as a camera sees it, on a terminal whose own background has this brightness.
fn decoded(frame: &Buffer, background: u8) -> String {
    let pixel = |x: usize, y: usize| {
        let cell = &frame.content[y / 8 * usize::from(frame.area.width) + x / 4];
        let is_ink = matches!((cell.symbol(), y % 8 < 4), ("█", _) | ("▀", true) | ("▄", false));
        match if is_ink { cell.fg } else { cell.bg } {
            Color::Indexed(16) => 0,
            Color::Indexed(231) => 255,
            _ if is_ink => 255 - background,
            _ => background,
        }
    };
    let (width, height) = (4 * usize::from(frame.area.width), 8 * usize::from(frame.area.height));
    rqrr::PreparedImage::prepare_from_greyscale(width, height, pixel).detect_grids()[0]
        .decode()
        .unwrap()
        .1
}

#[test]
fn the_code_on_screen_holds_the_link_in_every_theme() {
    for theme in [ThemeName::Default, ThemeName::HighContrast, ThemeName::Mono] {
        let (folder, session) = (tempfile::tempdir().unwrap(), start(&setup(Privacy::Secret)));
        let service = MeetingService::new(
            session.clone(),
            SessionFile::create_in(folder.path(), &session).unwrap(),
        );
        let mut driver =
            TestDriver::new(Config { theme, ..Config::default() }, Some(service), 80, 24);
        let link = driver.listen().unwrap().link;
        driver.press("P").shows(&[&link, "same Wi-Fi", "hotspot", "firewall", "not encrypted"]);
        for (width, height, background) in [(80, 24, 0), (80, 24, 255), (160, 45, 0), (72, 20, 0)] {
            assert_eq!(
                decoded(&driver.resize(width, height).frame, background),
                link,
                "{theme:?} {width}"
            );
        }
    }
}

#[test]
fn two_claims_are_both_shown_and_moving_a_member_takes_a_question() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let handle = laptop.listen().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| TestPhone::new(&handle.link));
    first.join("Ana");
    second.join("Ana");
    let codes: Vec<String> =
        handle.joined_phones().iter().map(|it| format!("2 claims {}", it.code)).collect();
    laptop
        .press("")
        .shows(&["2 waiting: P"])
        .press("P")
        .shows(&[&codes[0], &codes[1]])
        .press("<Enter>");
    first.open("").sees("Split 100 EUR");
    laptop.press("<Enter>").shows(&["Move Ana to another phone?"]).press("y");
    first.open("").sees("not admitted");
    second.open("").sees("Split 100 EUR");
    laptop.press("d");
    second.open("").sees("not admitted");
    laptop.press("oy").hides(&["phones on"]);
    assert_eq!(second.open("").page, "");
}

#[test]
fn a_ballot_that_arrives_disturbs_neither_a_draft_nor_a_dialog() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let link = laptop.listen().unwrap().link;
    let [mut ana, mut ben] = ["Ana", "Ben"].map(|name| TestPhone::new(&link).join(name).clone());
    laptop.press("P").press("<Enter><Enter><Esc>30<Enter>2");
    ben.fill(&["", "", "100"]).submit(&[]);
    laptop.press("5<Enter>").shows(&["1 of 4 voted", "left to give: 45 EUR"]).press("v");
    ana.fill(&["100", "", ""]).submit(&[]);
    laptop
        .press("")
        .shows(&["2 of 4 voted", "Spread it in proportion"])
        .press("n")
        .shows(&["left to give: 45 EUR"]);
}
