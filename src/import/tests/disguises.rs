//! These tests read random ballots in random layouts, under headings that mean nothing.
//! `LADDER_DISGUISES` sets how many files; `--nocapture` shows how often the reader had to ask.

use std::path::Path;

use fastrand::Rng;

use crate::count::{Ballot, Steps, apportion};
use crate::import::{BallotFile, Options, read};

/// A generated column, with a cell for each ballot and one for a row of totals.
struct Column {
    heading: String,
    cells: Vec<String>,
    total: String,
}

fn word(random: &mut Rng) -> String {
    let syllable =
        |_| [*b"bdfgjlvxz", *b"aeiouaeio"].map(|it| char::from(random.choice(it).unwrap()));
    let letters: String = (0..4).flat_map(syllable).collect();
    letters[..1].to_uppercase() + &letters[1..]
}

fn ballots(random: &mut Rng, shares_a_total: bool) -> Vec<Vec<u64>> {
    let voters = random.usize(2..16);
    let projects = random.usize(2..14);
    let (steps, step) = random
        .choice([(100, 1), (20, 5), (10, 10), (120, 100), (4850, 10), (50, 1), (1000, 1), (37, 1)])
        .unwrap();
    let ballot = |_| {
        let mut preferences: Vec<u128> =
            (0..projects).map(|_| random.u128(..12).saturating_sub(3).pow(2)).collect();
        preferences[random.usize(..projects)] += 9;
        let total = if shares_a_total { steps } else { random.u64(steps / 2..2 * steps) };
        apportion(Steps(total), &preferences).iter().map(|part| part.0 * step).collect()
    };
    (0..voters).map(ballot).collect()
}

fn extra_column(kind: u8, voters: u64, random: &mut Rng) -> Column {
    let heading = word(random);
    let start = random.u64(..900);
    let same = word(random);
    let cell = |row: u64| match kind {
        0 => word(random),
        1 => (row + 1).to_string(),
        2 => (start + row).to_string(),
        3 => random.u64(10_000..1_000_000_000).to_string(),
        4 => format!("2026-03-{:02} 09:{:02}:00", row + 1, random.u8(..60)),
        5 => format!("{}/03/2026 9.{:02}.00", row + 1, random.u8(..60)),
        6 => format!("{}@example.org", word(random)),
        7 if row.is_multiple_of(2) => [0; 4].map(|_| word(random)).join(" ").to_lowercase(),
        7 => String::new(),
        8 => same.clone(),
        9 => random.u64(18..400).to_string(),
        _ => format!("{:08x}", random.u32(..)),
    };
    Column { heading, cells: (0..voters).map(cell).collect(), total: String::new() }
}

fn disguised(ballots: &[Vec<u64>], random: &mut Rng) -> String {
    let numbers = |heading: String, all: Vec<u64>, blanks: bool| {
        let text = |&it: &u64| if it == 0 && blanks { String::new() } else { it.to_string() };
        Column {
            heading,
            cells: all.iter().map(text).collect(),
            total: all.iter().sum::<u64>().to_string(),
        }
    };
    let voters = ballots.len() as u64;
    let blanks = random.bool();
    let kinds: Vec<u8> =
        (0..11).filter(|&kind| random.u8(..5) < if kind == 0 { 4 } else { 1 }).collect();
    let mut columns: Vec<Column> =
        kinds.iter().map(|&kind| extra_column(kind, voters, random)).collect();
    random.shuffle(&mut columns);
    let after = columns.split_off(columns.len() - random.usize(..=columns.len().min(2)));
    let has_label_column = !columns.is_empty();
    columns.extend((0..ballots[0].len()).map(|it| {
        numbers(word(random), ballots.iter().map(|ballot| ballot[it]).collect(), blanks)
    }));
    columns.extend(
        (random.u8(..3) == 0).then(|| {
            numbers(word(random), ballots.iter().map(|it| it.iter().sum()).collect(), false)
        }),
    );
    columns.extend(after);
    if has_label_column {
        columns[0].total = word(random);
    }

    let mut rows = vec![columns.iter().map(|it| it.heading.clone()).collect::<Vec<_>>()];
    rows.extend(
        (0..random.u8(..6).saturating_sub(3))
            .map(|_| columns.iter().map(|_| word(random)).collect()),
    );
    rows.extend(
        (0..ballots.len()).map(|row| columns.iter().map(|it| it.cells[row].clone()).collect()),
    );
    rows.extend((random.u8(..3) == 0).then(|| columns.iter().map(|it| it.total.clone()).collect()));
    if random.u8(..3) == 0 {
        rows = (0..columns.len())
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect();
    }
    let title = if random.u8(..4) == 0 {
        format!("{} {}\n\n", word(random), word(random))
    } else {
        String::new()
    };
    title + &rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n")
}

fn holds(file: &BallotFile, ballots: &[Vec<u64>]) -> bool {
    let expected = ballots.iter().map(|ballot| Ballot::new(ballot.iter().copied()).unwrap());
    file.projects.len() == ballots[0].len() && file.ballots().map(|it| it.0.clone()).eq(expected)
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LADDER_DISGUISES").map_or(1500, |files| files.parse().unwrap())
}

#[test]
#[expect(clippy::print_stdout, reason = "the rate is a figure in the docs")]
fn no_disguise_gives_a_wrong_result() {
    let mut asked = 0;
    let mut unhelped = 0;
    let mut wrong = Vec::new();
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let ballots = ballots(&mut random, true);
        let text = disguised(&ballots, &mut random);
        let read = |options: &Options| read(Path::new("votes"), text.as_bytes(), options);
        match read(&Options::default()) {
            Ok(file) if holds(&file, &ballots) => {}
            Ok(file) => wrong.push(format!(
                "seed {seed}:\n{text}\n{:#?}",
                file.notices.iter().map(ToString::to_string).take(3).collect::<Vec<_>>()
            )),
            Err(error) => {
                asked += 1;
                let mut offered = error.readings.iter().map(|it| read(&it.options).unwrap());
                unhelped += u64::from(!offered.any(|file| holds(&file, &ballots)));
            }
        }
    }
    println!(
        "asked about {asked} of {} files; for {unhelped}, no reading offered was right",
        seeds().end
    );
    assert!(
        wrong.is_empty(),
        "{} wrong, such as\n{}",
        wrong.len(),
        wrong[..wrong.len().min(7)].join("\n")
    );
    assert!(4 * asked < seeds().end, "most of these files prove their reading");
}

#[test]
fn plain_sheets_with_any_totals_are_read_as_they_stand() {
    let mut asked = Vec::new();
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let ballots = ballots(&mut random, seed % 3 == 0);
        let header: Vec<String> = ballots[0].iter().map(|_| word(&mut random)).collect();
        let row = |ballot: &Vec<u64>| {
            format!(
                "{},{}",
                word(&mut random),
                ballot.iter().map(u64::to_string).collect::<Vec<_>>().join(",")
            )
        };
        let text = format!(
            "voter,{}\n{}",
            header.join(","),
            ballots.iter().map(row).collect::<Vec<_>>().join("\n")
        );
        match read(Path::new("votes"), text.as_bytes(), &Options::default()) {
            Ok(file) => assert!(holds(&file, &ballots), "{text}\n{:?}", file.notices),
            Err(error) => asked.push(format!("{text}\n{error}")),
        }
    }
    assert!(
        asked.is_empty(),
        "{} asked, such as\n{}",
        asked.len(),
        asked[..asked.len().min(6)].join("\n")
    );
}

/// Each of these names holds a word that would mean something as a whole label.
const MISLEADING: [&str; 18] = [
    "Max",
    "Min",
    "Anona",
    "ID cards",
    "Total Recall",
    "Average Joe",
    "Cost of living",
    "Sum Ting",
    "Time bank",
    "Name badges",
    "Budget kitchen",
    "Weight room",
    "Project Pond",
    "Email club",
    "Comment box",
    "Year book",
    "Age Concern",
    "Round table",
];

fn renamed(text: &str, old: &str, new: &str) -> String {
    let line = |line: &str| {
        line.split(',')
            .map(|cell| if cell == old { new } else { cell })
            .collect::<Vec<_>>()
            .join(",")
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

#[test]
fn renaming_a_voter_or_a_project_changes_no_reading() {
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let ballots = ballots(&mut random, seed % 2 == 0);
        let text = disguised(&ballots, &mut random);
        // Every cell of eight letters is an invented word, and one may stand in several cells.
        let is_word = |it: &&str| it.len() == 8 && it.starts_with(char::is_uppercase);
        let words: Vec<&str> = text.split([',', '\n']).filter(is_word).collect();
        let [mut neutral, mut misleading] = [text.clone(), text.clone()];
        for name in random.choose_multiple(MISLEADING, 6) {
            let old = random.choice(&words).unwrap();
            let in_same_case = |part: &str| {
                let word = word(&mut random);
                if part.starts_with(char::is_uppercase) { word } else { word.to_lowercase() }
            };
            let nonsense: Vec<String> = name.split(' ').map(in_same_case).collect();
            neutral = renamed(&neutral, old, &nonsense.join(" "));
            misleading = renamed(&misleading, old, name);
        }
        let [before, after] = [&neutral, &misleading].map(|text| {
            let file = read(Path::new("votes"), text.as_bytes(), &Options::default()).ok()?;
            Some(file.ballots().map(|it| it.0.clone()).collect::<Vec<_>>())
        });
        assert_eq!(before, after, "{neutral}\n\n{misleading}");
    }
}
