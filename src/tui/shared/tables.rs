//! The tables of projects and of voters, which are the same before and during a meeting.

use crate::session::{Budget, Project, RuleError, Voter, parse_interests, parse_weight};
use crate::text::words::{list, shorten};
use crate::text::{Name, shorten_among};
use crate::tui::toolkit::Heading;

pub const PROJECTS: &[Heading] = &[
    Heading {
        title: "Projects",
        width: 0,
        hint: "Type one to a row, paste them, or open a file with Ctrl-O. Tab goes to the next cell, and \
               Enter on an empty row moves on.",
        page: 0,
    },
    Heading {
        title: "Requested",
        width: 12,
        hint: "Optional: what it asked for. No ballot can give it more.",
        page: 0,
    },
    Heading {
        title: "Needs",
        width: 10,
        hint: "Optional: the least that is of any use to it. Type all for all or nothing.",
        page: 0,
    },
    Heading {
        title: "Guaranteed",
        width: 11,
        hint: "Rarely needed: money that it gets before the vote, whatever the members say. Tab \
               goes on to its reference, applicant and description.",
        page: 0,
    },
    Heading { title: "Reference", width: 10, hint: "Optional: its number or code.", page: 1 },
    Heading { title: "Applicant", width: 0, hint: "Optional: who applied.", page: 1 },
    Heading {
        title: "Description",
        width: 0,
        hint: "Optional: what the money is for. Voters see it on their ballots.",
        page: 1,
    },
];

pub const VOTERS: &[Heading] = &[
    Heading {
        title: "Voters",
        width: 0,
        hint: "Type one to a row, paste them, or open a file with Ctrl-O. Tab goes to the next cell.",
        page: 0,
    },
    Heading {
        title: "Weight",
        width: 7,
        hint: "Optional: how many ballots this voter's ballot counts as.",
        page: 0,
    },
    Heading {
        title: "Interests",
        width: 0,
        hint: "Optional: projects that this voter must have no say on, by number or by a part of \
               the name, with ; between them.",
        page: 0,
    },
];

/// The voter in a row with the places of their interests, or else the cell to put right and why.
pub fn parse_voter(
    cells: &[&str],
    projects: &[&str],
) -> Result<(Voter, Vec<usize>), (usize, RuleError)> {
    let name = Name::new(cells[0]).map_err(|error| (0, error.into()))?;
    let weight = parse_weight(cells[1]).map_err(|refusal| (1, refusal))?;
    Ok((Voter { name, weight }, parse_interests(cells[2], projects).map_err(|it| (2, it))?))
}

/// Empty if there is nothing to it but a name.
pub fn project_reading(project: &Project, budget: &Budget) -> String {
    let details = project.details.line().map(|it| shorten(it.trim_end_matches('.'), 80));
    [project.limits(budget), details].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// Empty without interests.
pub fn interests_reading(places: &[usize], projects: &[&str]) -> String {
    match list(
        places.iter().map(|&place| shorten_among(projects[place], projects.iter().copied(), 50)),
        3,
    ) {
        names if names.is_empty() => names,
        names => format!("an interest in {names}"),
    }
}
