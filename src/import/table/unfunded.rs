//! Projects that the totals cannot show. A column with no amounts is a project if it stands among
//! the projects and its heading is like theirs. So is one that holds only slips, which then get
//! their errors.

use super::body::Body;
use super::census::Census;
use super::evidence::{SharedTotal, is_same};
use super::sample::values;
use super::wording::Wording;
use crate::import::sketch::Role;

pub struct Gaps<'a> {
    pub body: &'a Body<'a>,
    pub census: &'a [Census<'a>],
    pub roles: &'a [Role],
    pub shared: SharedTotal,
}

impl Gaps<'_> {
    pub fn projects(&self, settled: &[Option<Role>]) -> Vec<usize> {
        let projects =
            (0..self.roles.len()).filter(|&it| self.roles[it] == Role::Project).collect::<Vec<_>>();
        let (first, last) = match (projects.first(), projects.last()) {
            (Some(&first), Some(&last)) => (first, last),
            // An empty sheet has only its headings to go by.
            _ => self
                .roles
                .iter()
                .rposition(|it| !matches!(it, Role::Empty | Role::OtherNumbers | Role::Comments))
                .map_or((0, 0), |it| (0, it)),
        };
        let joins =
            |&column: &usize| settled[column].is_none() && self.may_be_project(column, &projects);
        let is_spacer = |column: usize| {
            self.body.table.heading(column).is_empty() && self.census[column].filled == 0
        };
        let passes = |column: &usize| {
            joins(column) || (is_spacer(*column) && !self.body.table.grid.is_transposed())
        };
        let inside = (first..last).filter(|_| !projects.is_empty());
        let outside = (0..first)
            .rev()
            .take_while(passes)
            .chain((last + 1..self.roles.len()).take_while(passes));
        inside.chain(outside).filter(joins).collect()
    }

    fn may_be_project(&self, column: usize, projects: &[usize]) -> bool {
        let (table, own) = (self.body.table, self.census[column]);
        let (heading, wording) = (table.heading(column), table.wording(column));
        let is_inside = projects.first() < Some(&column) && Some(&column) < projects.last();
        let starts_alike = |other: &usize| {
            heading.contains(' ')
                && table.heading(*other).split(' ').next() == heading.split(' ').next()
        };
        let is_alike = projects.len() > 1 && projects.iter().all(starts_alike);
        let has_no_like = |test: fn(&Wording) -> bool| {
            test(&wording) && !projects.iter().any(|&it| test(&table.wording(it)))
        };
        let is_blank = own.filled == 0;
        let says_otherwise = wording.is_total()
            || wording.is_timestamp()
            || wording.mentions_id()
            || (own.numbers == 0
                && (wording.is_comment()
                    || wording.is_email()
                    || wording.is_voter()
                    || wording.is_surname()))
            || (own.numbers == 0
                && (has_no_like(Wording::is_question)
                    || (!is_inside
                        && has_no_like(Wording::is_prose)
                        && table.grid.is_transposed())))
            || (own.numbers == 0
                && Some(&column) < projects.first()
                && (wording.mentions_time() || wording.mentions_voter())
                && self.roles.contains(&Role::Time));
        match self.roles[column] {
            _ if says_otherwise && !is_alike => false,
            Role::Empty => is_blank && !heading.is_empty(),
            Role::OtherNumbers => !own.has_more_than_zero && !heading.is_empty(),
            Role::Comments | Role::Time => {
                own.sentences == 0
                    && own.dates == 0
                    && !wording.mentions_comment()
                    && !wording.mentions_time()
                    && self.stands_for_amounts(column, projects, is_inside)
            }
            _ => false,
        }
    }

    fn stands_for_amounts(&self, column: usize, projects: &[usize], is_inside: bool) -> bool {
        let (table, own, rows) = (self.body.table, self.census[column], &self.body.ballots);
        let total = |&row: &_| values(table, row, projects).iter().sum::<f64>();
        let mut filled = rows.iter().filter(|row| row.get(column).is_some()).take(20);
        if self.shared.bits >= 2.0 {
            // Each row that has it falls short by an amount that the slip stands for.
            return filled.all(|row| {
                total(row) < self.shared.total
                    && !is_same(total(row), self.shared.total)
                    && (own.botched > 0 || total(row) > 0.0)
            });
        }
        projects.is_empty()
            || own.botched == own.filled
            || (own.filled <= 2 && is_inside && !is_same(self.shared.total, 100.0))
    }
}
