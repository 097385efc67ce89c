//! The laptop's side of voting by phone.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use super::Laptop;
use crate::phones::test_phone::TestPhone;
use crate::service::MeetingService;
use crate::session::Privacy;
use crate::session::tests::{Flags, setup, start};
use crate::store::{Config, SessionFile, ThemeName};
use crate::tui::driver::TestDriver;

const BLACK: Color = Color::Indexed(16);
const WHITE: Color = Color::Indexed(231);

/// Reads the QR code in the frame as a camera would, given the brightness of the background. Only
/// the lower half block is drawn, since macOS Terminal cuts through the others.
fn decoded(frame: &Buffer, background: u8) -> String {
    let pixel = |x: usize, y: usize| {
        let cell = &frame.content[y / 8 * usize::from(frame.area.width) + x / 4];
        let is_ink = cell.symbol() == "▄" && y % 8 >= 4;
        match if is_ink { cell.fg } else { cell.bg } {
            BLACK => 0,
            WHITE => 255,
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
        let folder = tempfile::tempdir().unwrap();
        let session = start(&setup(Privacy::Secret));
        let service = MeetingService::new(
            session.clone(),
            SessionFile::create_in(folder.path(), &session).unwrap(),
        );
        let mut driver =
            TestDriver::new(Config { theme, ..Config::default() }, Some(service), 80, 24);
        let link = driver.listen().unwrap().link;
        driver.open_phones().shows(&[&link, "same Wi-Fi", "hotspot", "firewall", "not encrypted"]);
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
        .redraw()
        .shows(&["2 waiting: P"])
        .open_phones()
        .shows(&[&codes[0], &codes[1]])
        .admit_phone();
    first.open("").sees("Split 100 EUR");
    laptop.admit_phone().shows(&["Move Ana to another phone?"]).confirm();
    first.open("").sees("not admitted");
    second.open("").sees("Split 100 EUR");
    laptop.remove_row();
    second.open("").sees("not admitted");
    laptop.turn_phones_off().hides(&["phones on"]);
    assert_eq!(second.open("").page, "");
}

#[test]
fn a_ballot_that_arrives_disturbs_neither_a_draft_nor_a_dialog() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let link = laptop.listen().unwrap().link;
    let [mut ana, mut ben] = ["Ana", "Ben"].map(|name| TestPhone::new(&link).join(name).clone());
    laptop.open_phones().admit_phone().admit_phone().back().enter_amounts(&[30]).type_text("2");
    ben.fill(&["", "", "100"]).submit(&[]);
    laptop.press("5<Enter>").shows(&["1 of 4 voted", "left to give: 45 EUR"]).cast_draft();
    ana.fill(&["100", "", ""]).submit(&[]);
    laptop
        .redraw()
        .shows(&["2 of 4 voted", "Spread it in proportion"])
        .decline()
        .shows(&["left to give: 45 EUR"]);
}

#[test]
fn the_chair_writes_links_sees_a_change_of_device_and_is_asked_before_closing_or_quitting() {
    let mut laptop = Laptop::fresh(Privacy::Sealed);
    laptop.listen().unwrap();
    laptop.open_links().shows(&["0 of 4 are in"]).write_links_as_list().shows(&["Wrote 4 links"]);
    let list = std::fs::read_to_string(laptop.path("spring-grants-links.csv")).unwrap();
    let link = list.lines().find_map(|line| line.strip_prefix("Ana,")).unwrap();
    TestPhone::new(link).open("").submit(&[]);
    let mut tablet = TestPhone::new(link);
    tablet.open("").submit(&[]).fill(&["100", "", ""]);
    laptop.redraw().shows(&["Ana ! in, 1 change of device"]).hides(&[link]).back();
    laptop.ask_to_close().shows(&["on a phone, but not cast: Ana."]).decline();
    laptop.quit().shows(&["Members are using 1 phone", "not cast: Ana."]).decline();
    laptop
        .open_links()
        .find_voter("e")
        .shows(&["fits several voters"])
        .back()
        .find_voter("dev")
        .shows(&["> Dev"])
        .find_voter("Ana")
        .remove_row()
        .confirm()
        .shows(&["Ana ! withdrawn"]);
    tablet.open("").sees("not in use");
}

#[test]
fn members_whose_long_names_begin_alike_are_told_apart_on_the_phones_screen() {
    let names = ["Cholmondeley", "Smith"].map(|it| format!("Margaret Featherstonehaugh-{it}"));
    let mut laptop =
        Laptop::with(&start(&Flags { voters: names.to_vec(), ..setup(Privacy::Open) }));
    let link = laptop.listen().unwrap().link;
    for name in &names {
        TestPhone::new(&link).open("").submit(&[("voter", name)]);
    }
    laptop.open_phones().shows(&["Smith"]).hides(&["Featherstonehaug…"]);
}
