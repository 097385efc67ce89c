//! Resolves rows with the same name. A row is dropped only on proof that another is the same
//! person's, and is later.

use foldhash::HashMap;

use super::headed_table::HeadedTable;
use super::time::{ParsedTime, is_time, parse_time};
use crate::import::assumption::{Assumption, AssumptionWithOptions};
use crate::import::ballot_file::{MAX_STEM_LENGTH, repeated_voters};
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::mention::{LabelledPlace, ShortList};
use crate::import::notice::{MAX_LEFT_OUT, MAX_NAMED, Notice};
use crate::import::problem::{Ambiguity, FileProblem, RepeatDoubt};
use crate::import::{DateOrder, ReadErrors, RepeatedNamePolicy, Row};
use crate::text::words::shorten;
use crate::text::{Name, fold};

/// The columns that show who gave an answer, and when.
pub struct RespondentColumns {
    pub voter: Option<usize>,
    /// These columns hold addresses or accounts. One may be the voters' own column.
    pub accounts: Vec<usize>,
    pub time: Option<usize>,
}

/// What was done about the repeated names in a table.
#[derive(Default)]
pub struct RepeatedNamesOutcome {
    /// Each entry holds a dropped row's number, and that of the later row that counts.
    pub replaced: Vec<(u32, u32)>,
    pub notices: Vec<Notice>,
}

/// Decides which rows with one name are one person's, and which of those is the latest.
struct RepeatedNameResolver<'a> {
    table: HeadedTable<'a>,
    identity: &'a RespondentColumns,
    by_place: HashMap<u32, GridRow<'a>>,
    /// Every timestamp of the file can be read in these date orders.
    orders: Vec<DateOrder>,
}

/// Drops replaced answers, and gives namesakes names that differ.
pub fn resolve_repeats<'a>(
    table: HeadedTable<'a>,
    body: &[GridRow<'a>],
    identity: &'a RespondentColumns,
    rows: &mut Vec<Row>,
) -> Result<RepeatedNamesOutcome, ReadErrors> {
    let repeats = repeated_voters(rows);
    if repeats.is_empty() {
        return Ok(RepeatedNamesOutcome::default());
    }
    let stamps = || body.iter().filter_map(|row| Some(row.get(identity.time?)?.text));
    let fits_file = |order: &DateOrder| {
        stamps().all(|text| parse_time(text, *order).is_some() || !is_time(text))
    };
    let orders = match table.options.date_order {
        Some(order) => vec![order],
        None => {
            [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().filter(fits_file).collect()
        }
    };
    let resolver = RepeatedNameResolver {
        table,
        identity,
        by_place: body.iter().map(|&row| (row.place(), row)).collect(),
        orders,
    };
    let mut replaced = Vec::new();
    let mut namesakes = Vec::new();
    for same_name in repeats {
        let people = resolver.people(&same_name, rows)?;
        for answers in &people {
            let winner = resolver.latest_of(answers, rows)?;
            replaced.extend(answers.iter().filter(|&&it| it != winner).map(|&it| (it, winner)));
            namesakes.extend((people.len() > 1).then_some(winner));
        }
    }
    replaced.sort_unstable();
    let place = |index: usize| table.grid.row_place(rows[index].place);
    let answer = |index: usize| LabelledPlace {
        label: Some(table.quote(&rows[index].voter)),
        place: place(index),
    };
    let dropped = ShortList::new(&replaced, MAX_LEFT_OUT, |&(old, new)| (answer(old), place(new)));
    let alike = ShortList::new(&namesakes, MAX_NAMED, |&index| answer(index));
    let notices =
        [dropped.non_empty().map(Notice::Replaced), alike.non_empty().map(Notice::Namesakes)];
    let replaced: Vec<(u32, u32)> =
        replaced.iter().map(|&(old, new)| (rows[old].place, rows[new].place)).collect();
    for row in namesakes {
        let name = format!(
            "{} ({})",
            shorten(&rows[row].voter, MAX_STEM_LENGTH),
            table.grid.row_place(rows[row].place)
        );
        rows[row].voter = Name::new(&name).map_err(FileProblem::GeneratedName)?;
    }
    rows.retain(|row| replaced.binary_search_by_key(&row.place, |it| it.0).is_err());
    Ok(RepeatedNamesOutcome { replaced, notices: notices.into_iter().flatten().collect() })
}

impl RepeatedNameResolver<'_> {
    fn text(&self, row: &Row, column: usize) -> Option<&str> {
        Some(self.by_place.get(&row.place)?.get(column)?.text)
    }

    fn repeated(&self, answers: &[usize], rows: &[Row], doubt: RepeatDoubt) -> Ambiguity {
        let places =
            ShortList::new(answers, 5, |&index| self.table.grid.row_place(rows[index].place));
        Ambiguity::RepeatedVoter { places, voter: self.table.quote(&rows[answers[0]].voter), doubt }
    }

    fn choice(&self, repeats: RepeatedNamePolicy) -> AssumptionWithOptions {
        (Assumption::Repeats(repeats), self.table.options.with(|it| it.repeats = Some(repeats)))
    }

    /// Splits rows with one name by whose they are.
    fn people(&self, same_name: &[usize], rows: &[Row]) -> Result<Vec<Vec<usize>>, ReadErrors> {
        let table = self.table;
        let name = &rows[same_name[0]].voter;
        match table.options.repeats {
            Some(RepeatedNamePolicy::Each) => {
                return Ok(same_name.iter().map(|&index| vec![index]).collect());
            }
            Some(RepeatedNamePolicy::Latest) => return Ok(vec![same_name.to_vec()]),
            None => {}
        }
        let proof = |column: usize| -> Option<Vec<_>> {
            let key = |index: usize| {
                self.text(&rows[index], column)
                    .filter(|it| LabelMeaning::of(it) != Some(LabelMeaning::NoName))
                    .map(fold)
            };
            same_name.iter().map(|&index| Some((key(index)?, index))).collect()
        };
        if let Some(mut keyed) = self.identity.accounts.iter().find_map(|&column| proof(column)) {
            keyed.sort_unstable();
            return Ok(keyed
                .chunk_by(|a, b| a.0 == b.0)
                .map(|it| it.iter().map(|it| it.1).collect())
                .collect());
        }
        let label = self.identity.voter.and_then(|column| table.label(column));
        let is_capitalised =
            name.split(' ').filter(|word| word.starts_with(char::is_uppercase)).count() > 1;
        let is_full_name =
            name.contains(' ') && (is_capitalised || label.is_some_and(LabelMeaning::names_voters));
        if is_full_name
            || matches!(label, Some(LabelMeaning::Voter | LabelMeaning::Account))
            || table.is_known_voter(name)
        {
            return Ok(vec![same_name.to_vec()]);
        }
        let cause = self.repeated(same_name, rows, RepeatDoubt::Identity);
        Err(ReadErrors::ambiguous(
            cause,
            [RepeatedNamePolicy::Each, RepeatedNamePolicy::Latest].map(|it| self.choice(it)),
        ))
    }

    fn latest_of(&self, answers: &[usize], rows: &[Row]) -> Result<usize, ReadErrors> {
        if let [only] = answers {
            return Ok(*only);
        }
        let stamp = |&index: &usize| {
            self.identity.time.and_then(|it| self.text(&rows[index], it)).unwrap_or_default()
        };
        let stamps: Vec<&str> = answers.iter().map(stamp).collect();
        let winners: Vec<Option<usize>> =
            self.orders.iter().map(|&order| latest(&stamps, order)).collect();
        let options = self.table.options;
        match &winners[..] {
            [Some(winner), others @ ..] if others.iter().all(|it| *it == Some(*winner)) => {
                Ok(answers[*winner])
            }
            _ if winners.iter().any(Option::is_some) => {
                let choices = [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| {
                    (Assumption::DateOrder(order), options.with(|it| it.date_order = Some(order)))
                });
                let cause = self.repeated(answers, rows, RepeatDoubt::DateOrder);
                Err(ReadErrors::ambiguous(cause, choices))
            }
            _ => {
                let only = |&kept: &usize| {
                    let others = answers.iter().filter(|&&it| it != kept).map(|&it| rows[it].place);
                    (
                        Assumption::OnlyAnswer(self.table.grid.row_place(rows[kept].place)),
                        options.with(|it| it.skip_rows.extend(others)),
                    )
                };
                let each = options.repeats.is_none().then(|| self.choice(RepeatedNamePolicy::Each));
                let cause = self.repeated(answers, rows, RepeatDoubt::NoTimestamp);
                Err(ReadErrors::ambiguous(
                    cause,
                    each.into_iter().chain(answers.iter().rev().take(2).map(only)),
                ))
            }
        }
    }
}

/// Returns the index of the timestamp that is later than all the others, if there is one.
fn latest(stamps: &[&str], order: DateOrder) -> Option<usize> {
    // A timestamp may also be a spreadsheet's serial number or a count of seconds.
    let number = |text: &str| {
        Some(ParsedTime {
            seconds: text.replace(',', ".").parse().ok()?,
            zone: "number".to_owned(),
        })
    };
    let moments: Vec<ParsedTime> = stamps
        .iter()
        .map(|text| parse_time(text, order).or_else(|| number(text)))
        .collect::<Option<_>>()?;
    let (winner, last) =
        moments.iter().enumerate().max_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds))?;
    let earlier =
        moments.iter().filter(|other| other.zone == last.zone && other.seconds < last.seconds);
    (earlier.count() + 1 == moments.len()).then_some(winner)
}
