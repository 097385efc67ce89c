//! Random typing, against a model that knows only what the voter typed and what they were shown.

use fastrand::Rng;

use super::Laptop;
use crate::session::tests::{Flags, numbers, setup, start, texts};
use crate::session::{Privacy, VoterId};

const NAMES: [&str; 5] = ["Roof", "Pond", "Fete", "Kiln", "Shed"];
const MAXIMUMS: [u64; 5] = [20_000, 12_000, u64::MAX, u64::MAX, 30_000];
const BUDGET: u64 = 48_000;

/// The ballot that the voter believes they have typed, and the project that they are on.
struct Model {
    amounts: [u64; 5],
    typed_zero: [bool; 5],
    project: usize,
}

/// Returns the keys for an amount, in one of the ways that people write it.
fn written(amount: u64, random: &mut Rng) -> String {
    let (thousands, rest) = (amount / 1000, amount % 1000);
    let arabic = |digit: char| char::from_u32(0x660 + digit.to_digit(10).unwrap()).unwrap();
    match random.u8(..8) {
        0 if thousands > 0 => format!("{thousands} {rest:03}"),
        1 if thousands > 0 => format!("£{thousands},{rest:03}"),
        2 if thousands > 0 => format!("{thousands}'{rest:03} pounds"),
        3 => format!("{thousands}.{}k", rest / 100),
        4 => amount.to_string().chars().map(arabic).collect(),
        // The voter slips on a key that is a command at other times.
        5 => format!("{amount}{}<Backspace>", char::from(random.choice(*b"xsuhlCAQr= ").unwrap())),
        _ => amount.to_string(),
    }
}

impl Model {
    fn type_one(&mut self, laptop: &mut Laptop, random: &mut Rng) {
        let others: u64 = self.amounts.iter().sum::<u64>() - self.amounts[self.project];
        let amount = match random.u8(..4) {
            0 => 0,
            1 => BUDGET.saturating_sub(others) / 100 * 100,
            _ => 100 * random.u64(..250),
        };
        laptop.press(&written(amount, random)).press("<Enter>");
        if amount <= MAXIMUMS[self.project] {
            (self.amounts[self.project], self.typed_zero[self.project]) = (amount, amount == 0);
            self.project = (self.project + 1).min(4);
        } else {
            laptop.shows(&["stops at its maximum"]).press("<Esc>");
        }
    }

    /// Answers the table of changes, if one is up. Only a yes changes the model.
    fn answer(&mut self, laptop: &mut Laptop, random: &mut Rng) -> bool {
        let words = laptop.words();
        let Some((_, table)) = words.split_once("Project Before After") else { return false };
        let table: Vec<&str> = table.split(' ').take_while(|word| !word.contains('╰')).collect();
        let agrees = random.bool();
        for row in table[1..].chunks_exact(5).filter(|_| agrees) {
            let figure = |text: &str| text.replace(',', "").parse::<u64>().unwrap();
            let project = NAMES.iter().position(|&name| name == row[0]).unwrap();
            assert!(figure(row[1]) == self.amounts[project] && !self.typed_zero[project]);
            self.amounts[project] = figure(row[3]);
        }
        laptop.press(if agrees { "y" } else { "n" });
        agrees
    }
}

#[test]
fn a_cast_ballot_holds_exactly_what_was_typed_or_approved() {
    let mut cast = 0;
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let mut laptop = Laptop::with(&start(&Flags {
            budget: BUDGET.to_string(),
            unit: "GBP".into(),
            projects: texts(&NAMES),
            maximums: texts(&["Roof=20000", "Pond=12000", "Shed=30000"]),
            ..setup(Privacy::Open)
        }));
        let mut model = Model { amounts: [0; 5], typed_zero: [false; 5], project: 0 };
        for _ in 0..40 {
            let mut is_due = false;
            match random.u8(..12) {
                0 | 1 => {
                    laptop.press("<Up>");
                    model.project = model.project.saturating_sub(1);
                }
                2 => {
                    let nonsense = random.choice(["7:30", "10 hours", "$5", "50 00", "1x2"]);
                    laptop.press(nonsense.unwrap()).press("<Enter>v<Esc>");
                }
                3 => {
                    laptop.press("s");
                    model.answer(&mut laptop, &mut random);
                }
                4 => {
                    is_due = model.amounts.iter().sum::<u64>() == BUDGET;
                    laptop.press("v");
                    is_due |= model.answer(&mut laptop, &mut random);
                }
                _ => model.type_one(&mut laptop, &mut random),
            }
            let saved = laptop.saved();
            let ballot = saved.disclose(saved.round()).unwrap().ballot_of(VoterId(0));
            let amounts = ballot.map(|it| numbers(&saved.settings().terms.amounts_on(it)));
            assert_eq!(amounts, is_due.then(|| model.amounts.to_vec()), "seed {seed}");
            if is_due {
                cast += 1;
                break;
            }
        }
    }
    assert!(cast > 50, "only {cast} runs came to a cast");
}

#[test]
fn letter_keys_work_under_cyrillic_and_greek_layouts() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.press("100м").shows(&["Ana has voted"]).press("ξ100ω").shows(&["Ben has voted"]);
    laptop.press("зфПруд<Enter><Esc>").shows(&["Пруд"]).press("Сн").shows(&["Round 1 closed"]);
}

#[test]
fn the_real_cursor_is_on_the_chosen_row_or_in_the_field() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let from_cursor = |laptop: &mut Laptop, keys: &str| {
        let focus = laptop.press(keys).focus?;
        Some(
            laptop
                .text()
                .lines()
                .nth(focus.y.into())?
                .chars()
                .skip(focus.x.into())
                .collect::<String>(),
        )
    };
    assert!(from_cursor(&mut laptop, "<Down>").unwrap().starts_with("> Garden"));
    assert!(from_cursor(&mut laptop, "25").unwrap().starts_with('_'));
    assert!(from_cursor(&mut laptop, "<Esc>/Chloe<Left><Left>").unwrap().starts_with("oe"));
    assert_eq!(from_cursor(&mut laptop, "<Esc>a"), None);
}

#[test]
fn a_key_that_does_nothing_under_the_users_layout_says_so() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    for unshifted in ["é", "&", "à", "š"] {
        laptop
            .press(unshifted)
            .shows(&[&format!("{unshifted} does nothing here. If you meant a digit")]);
    }
    laptop.press("-").shows(&["If you meant a digit, hold Shift"]);
    laptop.press("ה").shows(&["Switch the keyboard to Latin letters"]);
    laptop.press("#").shows(&["# does nothing here", "left to give: 100"]);
}
