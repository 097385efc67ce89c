//! A table with a row for each voter: what each of its columns and rows is for, and how well that fits.

use super::body::Body;
use super::census::{Census, Holds, is_email};
use super::evidence::SharedTotal;
use super::exporters::Exporter;
use super::headed::Headed;
use super::projects::{Search, Selection};
use super::sample::Series;
use super::time::is_dated;
use super::unfunded::Gaps;
use super::voters;
use super::wording::Wording;
use crate::import::Problems;
use crate::import::sketch::Role;
use crate::text::fold;
use crate::text::words::list;

pub struct WideLayout<'a> {
    pub body: Body<'a>,
    pub roles: Vec<Role>,
    pub census: Vec<Census<'a>>,
    pub exporter: Option<&'static Exporter>,
    pub shared: SharedTotal,
    pub bits: f64,
    /// What is unsure about the columns.
    pub doubt: Option<Problems>,
}

impl<'a> WideLayout<'a> {
    pub fn of(table: Headed<'a>) -> Result<Self, Problems> {
        let exporter = Exporter::of(table);
        let (body, shared) = (Body::of(table, exporter), SharedTotal::default());
        let mut layout = Self {
            body,
            roles: Vec::new(),
            census: Vec::new(),
            exporter,
            shared,
            bits: 0.0,
            doubt: None,
        };
        layout.choose_columns()?;
        let ids =
            layout.roles.iter().position(|role| matches!(role, Role::Voter | Role::Numbering));
        if layout.body.take_outliers(&layout.columns(Role::Project), layout.shared, ids) {
            layout.choose_columns()?;
        }
        Ok(layout)
    }

    pub fn columns(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    fn choose_columns(&mut self) -> Result<(), Problems> {
        let table = self.body.table;
        self.census = Census::of_columns(table, &self.body.ballots)?;
        let mut settled = self.settled()?;
        let kept: Vec<usize> =
            (0..settled.len()).filter(|&it| settled[it] == Some(Role::Project)).collect();
        let is_open = |&column: &usize| {
            let own = self.census[column];
            own.holds() == Holds::Numbers
                && own.has_more_than_zero
                && settled[column].is_none_or(|it| it == Role::Project)
        };
        let mut numbers: Vec<usize> = (0..settled.len()).filter(is_open).collect();
        // A sheet that is still blank has no numbers but its weights.
        if let [only] = numbers[..]
            && table.wording(only).is_weight()
            && settled[only].is_none()
            && only + 1 < settled.len()
        {
            settled[only] = Some(Role::Weight);
            numbers.clear();
        }
        let mut series = Series::sample(table, &self.body.ballots, &numbers);
        // What is too rare to be in the sample cannot be told from a project.
        for rare in series
            .extract_if(.., |series| series.highest == 0.0)
            .filter(|it| !self.census[it.column].is_mostly_words())
        {
            settled[rare.column] = Some(Role::Project);
        }
        let search = Search::new(table, &self.census, series, &kept, self.is_plain(&settled));
        let best = search.best();
        (self.shared, self.bits) = best
            .first()
            .map_or((SharedTotal::default(), 0.0), |it| (it.shared, it.bits - it.from_totals));
        self.doubt = doubt_between(table, &search, &best);
        for (place, candidate) in search.candidates.iter().enumerate() {
            let (column, taken) = (candidate.series.column, &best[0].taken);
            settled[column] = Some(match () {
                () if taken[place] => Role::Project,
                () => {
                    self.other_numbers(&candidate.series, search.is_total(place, taken), &settled)
                }
            });
        }
        self.roles = (0..settled.len())
            .map(|it| settled[it].unwrap_or_else(|| self.by_content(it)))
            .collect();
        voters::find(table, &self.body.ballots, &self.census, &mut self.roles);
        let gaps = Gaps {
            body: &self.body,
            census: &self.census,
            roles: &self.roles,
            shared: self.shared,
        };
        for column in gaps.projects(&settled) {
            self.roles[column] = Role::Project;
        }
        self.bits += self.layout_bits();
        Ok(())
    }

    /// The roles that the options, the meeting or the exporter give.
    fn settled(&self) -> Result<Vec<Option<Role>>, Problems> {
        let (table, options) = (self.body.table, self.body.table.options);
        let first = table.header.cells().next().map(|cell| cell.column);
        let names_voters = options.voter_column.is_none() && !options.no_names;
        let known = |column: usize| match () {
            () if Some(column) == first
                && names_voters
                && table.wording(column).is_voter()
                && self.census[column].filled > 0 =>
            {
                Some(Role::Voter)
            }
            () if table.is_known_project(table.heading(column))
                && table.heading(column) != "weight" =>
            {
                Some(Role::Project)
            }
            () if table.wording(column).may_be_balance() => Some(Role::Total),
            () => self.exporter?.role(table, column),
        };
        let mut roles: Vec<Option<Role>> = (0..self.census.len()).map(known).collect();
        let named = [
            ("--skip-column", &options.skip_columns[..], Role::Skipped),
            ("--keep-column", &options.keep_columns, Role::Project),
            ("--weight-column", options.weight_column.as_slice(), Role::Weight),
            ("--voter-column", options.voter_column.as_slice(), Role::Voter),
        ];
        for (flag, name, role) in named
            .into_iter()
            .flat_map(|(flag, names, role)| names.iter().map(move |it| (flag, it, role)))
        {
            let alike = table
                .header
                .cells()
                .filter(|it| role == Role::Skipped && fold(it.text) == fold(name));
            for column in alike.map(|cell| cell.column).chain([table.named(flag, name)?]) {
                match roles.get_mut(column) {
                    Some(own) => *own = Some(role),
                    None if role == Role::Skipped => {}
                    None => {
                        return Err(
                            format!("{flag} names an empty column. Check its letter").into()
                        );
                    }
                }
            }
        }
        Ok(roles)
    }

    /// A column of voters that says so, and then nothing but numbers.
    fn is_plain(&self, settled: &[Option<Role>]) -> bool {
        let mut filled = (0..settled.len()).filter(|&column| self.census[column].filled > 0);
        filled.next().is_some_and(|first| settled[first] == Some(Role::Voter))
            && filled.all(|it| {
                self.census[it].holds() == Holds::Numbers
                    || self.body.table.wording(it).is_comment()
            })
    }

    fn other_numbers(&self, series: &Series, is_total: bool, settled: &[Option<Role>]) -> Role {
        let wording = self.body.table.wording(series.column);
        match () {
            () if wording.is_weight() && !settled.contains(&Some(Role::Weight)) => Role::Weight,
            () if is_total || wording.is_total() => Role::Total,
            () if wording.is_timestamp() => Role::Time,
            () if self.census[series.column].is_mostly_words() => Role::Comments,
            () if series.distinct() == series.values.len() || wording.mentions_id() => {
                Role::Numbering
            }
            () => Role::OtherNumbers,
        }
    }

    fn by_content(&self, column: usize) -> Role {
        let wording = self.body.table.wording(column);
        match self.census[column].holds() {
            Holds::Nothing => Role::Empty,
            Holds::Numbers if wording.is_weight() => Role::Weight,
            Holds::Numbers => Role::OtherNumbers,
            Holds::Times => Role::Time,
            Holds::Words if wording.is_timestamp() => Role::Time,
            Holds::Emails => Role::Email,
            Holds::Words => Role::Comments,
        }
    }

    /// What the layout says for the reading, besides the numbers.
    fn layout_bits(&self) -> f64 {
        let table = self.body.table;
        let typed = self
            .census
            .iter()
            .filter(|it| matches!(it.holds(), Holds::Times | Holds::Emails))
            .count();
        let corner = table.header.cells().next().map(|cell| table.wording(cell.column));
        let is_known = table.header.cells().take(50).any(|cell| table.is_known_project(cell.text));
        let projects = self.columns(Role::Project);
        let are_named = |test: &dyn Fn(&str) -> bool| {
            2 * projects.iter().filter(|&&it| test(table.heading(it))).count() > projects.len()
        };
        let reasons = [
            (are_named(&is_email), -20.0),
            (are_named(&is_dated), -5.0),
            (self.missing_header().is_some(), -3.0),
            (
                !table.grid.is_transposed()
                    && self.column(Role::Voter) == Some(0)
                    && table.heading(0) == "voter",
                5.0,
            ),
            (self.exporter.is_some(), 10.0),
            (is_known, 10.0),
            (typed > 0, 5.0),
            (
                !table.grid.is_transposed() && corner.as_ref().is_some_and(Wording::mentions_voter),
                4.0,
            ),
            (table.grid.is_transposed() && corner.is_some_and(|it| it.is_project()), 4.0),
            (self.column(Role::Project).is_none(), -20.0),
        ];
        reasons.iter().filter(|(holds, _)| *holds).map(|(_, bits)| bits).sum()
    }
}

fn doubt_between(table: Headed<'_>, search: &Search, rivals: &[Selection]) -> Option<Problems> {
    let is_disputed =
        |&place: &usize| rivals.iter().any(|it| it.taken[place] != rivals[0].taken[place]);
    let disputed: Vec<usize> = (0..search.candidates.len()).filter(is_disputed).collect();
    let column = |place: usize| search.candidates[place].series.column;
    let choice = |rival: &Selection| {
        let (kept, left): (Vec<usize>, Vec<usize>) =
            disputed.iter().partition(|&&place| rival.taken[place]);
        let options = table.options.with(|it| {
            it.keep_columns.extend(kept.iter().map(|&place| table.handle(column(place))));
            it.skip_columns.extend(left.iter().map(|&place| table.handle(column(place))));
        });
        let names =
            |places: &[usize]| list(places.iter().map(|&place| table.describe(column(place))), 3);
        (
            if left.is_empty() {
                format!("with {}", names(&kept))
            } else {
                format!("without {}", names(&left))
            },
            options,
        )
    };
    let names = list(disputed.iter().map(|&place| table.describe(column(place))), 5);
    let cause = format!("the numbers do not show whether to count {names} among the projects");
    (!disputed.is_empty()).then(|| Problems::doubt(cause, rivals.iter().map(choice)))
}
