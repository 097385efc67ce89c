//! Declares the values that the templates in `assets/phone` read.

use std::collections::BTreeSet;

use minijinja::context;
use minijinja::value::Serde;
use serde::Serialize;

use super::request::{PageRequest, Route};
use crate::count::Steps;
use crate::report::{MarkupError, fill};
use crate::session::{Round, Terms};

/// The template `phone/page.html` reads these values.
#[derive(Serialize)]
pub struct Page<'a> {
    pub title: &'a str,
    pub paths: PagePaths,
    /// The nonce lets this page's own style and script run, and nothing else.
    pub nonce: &'a str,
    /// The page loads again once this has changed. A page without one does not follow the meeting.
    pub version: String,
    /// Every meeting on one laptop shares the browser's storage, and this tells them apart.
    pub meeting: String,
    pub member: Option<MemberHeader<'a>>,
    pub notice: Option<String>,
    pub view: PageBody<'a>,
}

/// The paths of this page, and of the others that belong to the same ballot.
#[derive(Default, Serialize)]
pub struct PagePaths {
    here: String,
    home: String,
    review: String,
    cast: String,
    news: String,
}

/// Says whose ballot an admitted phone is showing.
#[derive(Serialize)]
pub struct MemberHeader<'a> {
    pub name: &'a str,
    pub voter: usize,
    pub is_proxy: bool,
    pub round: usize,
    /// A stored draft applies only while this is the same.
    pub revision: u32,
    pub turnout: String,
    /// A holder of proxies has a tab for each ballot.
    pub tabs: Vec<BallotTab<'a>>,
}

/// A link to one of the ballots that a holder of proxies casts.
#[derive(Serialize)]
pub struct BallotTab<'a> {
    pub name: &'a str,
    pub path: String,
    pub is_own: bool,
    pub is_current: bool,
    pub is_waiting: bool,
}

/// The part of a page that differs between the steps of voting.
#[derive(Serialize)]
#[serde(tag = "kind")]
pub enum PageBody<'a> {
    Join {
        /// The list is empty if there are too many names.
        names: Vec<&'a str>,
        claim: String,
    },
    /// A personal link opens this page.
    Welcome {
        name: &'a str,
        is_in_use: bool,
        claim: String,
    },
    Waiting {
        name: &'a str,
        code: u16,
    },
    Ballot(BallotView),
    Review {
        ballot: BallotSummary,
        fields: Vec<(&'static str, String)>,
        remark: &'static str,
        receipt: Option<ReceiptOffer>,
        is_secret: bool,
    },
    Status(StatusView),
    Result {
        /// These say what became of the member's votes.
        own_votes: Vec<OwnVoteNote>,
        lines: Vec<AmountLine>,
        notes: Vec<String>,
        fingerprint: String,
        receipts: Option<ReceiptList>,
    },
    Error {
        heading: &'static str,
        text: &'a str,
    },
}

/// A page with a heading, which says what to do now.
#[derive(Default, Serialize)]
pub struct StatusView {
    pub heading: String,
    pub text: &'static str,
    /// This is true once the member's vote is on the disk.
    pub is_final: bool,
    pub can_change: bool,
    pub ballot: Option<BallotSummary>,
    /// This is set where the vote has a receipt, and says what else that is good for.
    pub receipt_warning: Option<&'static str>,
    /// Only the first page after the cast has the receipt itself.
    pub receipt: Option<String>,
}

/// The review shows the random words before the member chooses one of their own.
#[derive(Serialize)]
pub struct ReceiptOffer {
    pub words: String,
    pub max_length: usize,
    pub warning: &'static str,
}

/// Every vote of a closed secret round, by its receipt.
#[derive(Serialize)]
pub struct ReceiptList {
    pub turnout: String,
    pub votes: Vec<ReceiptLine>,
}

#[derive(Serialize)]
pub struct ReceiptLine {
    pub receipt: String,
    /// These are the projects that got something, with their amounts. An abstention has none.
    pub amounts: Vec<(String, String)>,
}

#[derive(Serialize)]
pub struct OwnVoteNote {
    pub text: String,
    pub is_warning: bool,
}

/// A ballot in short: the projects that get something, and the names of the rest.
#[derive(Default, Serialize)]
pub struct BallotSummary {
    pub lines: Vec<AmountLine>,
    pub nothing_for: Vec<String>,
}

/// The template `phone/ballot.html` reads these values.
#[derive(Serialize)]
pub struct BallotView {
    /// The stamp identifies the projects and limits that the voter is shown.
    pub stamp: String,
    /// The project ids are joined by `-`, in the order of the inputs.
    pub ids: String,
    pub budget: String,
    pub unit: String,
    /// The script reads `total` and `step`, which are plain numbers.
    pub total: String,
    pub step: String,
    /// `mark` is the decimal mark, and `group` separates thousands.
    pub mark: String,
    pub group: String,
    /// Digits above the thousands are grouped by this many.
    pub group_size: usize,
    /// These are the widths that the inputs have.
    pub widths: BTreeSet<usize>,
    /// A short ballot shows every slider at once.
    pub is_short: bool,
    /// This says that a vote already stands.
    pub standing_vote: Option<&'static str>,
    pub notes: Vec<&'static str>,
    pub inputs: Vec<AmountInput>,
}

/// This describes one project's input on the ballot page.
#[derive(Serialize)]
pub struct AmountInput {
    pub id: usize,
    pub name: String,
    pub about: Option<String>,
    pub terms: String,
    pub value: String,
    /// The largest amount that it can be given has this many characters.
    pub width: usize,
    pub min: String,
    pub max: String,
    /// A smaller amount counts as nothing, so the slider jumps from zero to here.
    pub threshold: String,
    /// A project that is either funded or not has no slider.
    pub is_one_choice: bool,
    /// The buttons that give these amounts are left out where there is none.
    pub request: Option<String>,
    pub need: Option<String>,
    pub is_barred: bool,
    pub fault: Option<String>,
}

/// One project's line of a ballot or a result.
#[derive(Default, Serialize)]
pub struct AmountLine {
    pub name: String,
    pub amount: String,
    pub aside: String,
    /// The bar's length is a percentage of the request, or else of the largest amount.
    pub bar: String,
    pub text: String,
    /// In a result, this says what the member gave the project.
    pub own: String,
}

impl<'a> Page<'a> {
    /// Starts a page that says nothing about the meeting.
    pub fn bare(title: &'a str, nonce: &'a str, view: PageBody<'a>) -> Self {
        Self {
            title,
            paths: PagePaths::default(),
            nonce,
            version: String::new(),
            meeting: String::new(),
            member: None,
            notice: None,
            view,
        }
    }

    pub fn answering(request: &PageRequest<'a>, round: &'a Round, view: PageBody<'a>) -> Self {
        let paths = PagePaths {
            here: request.path(request.route),
            home: request.path(Route::Home),
            review: request.path(Route::Review),
            cast: request.path(Route::Cast),
            news: request.path(Route::News),
        };
        Self { paths, ..Self::bare(&round.settings().title, request.nonce, view) }
    }

    pub fn html(&self) -> Result<String, MarkupError> {
        // Without scripts a page reloads itself, unless that would lose what is being typed or
        // read.
        let may_refresh = matches!(
            self.view,
            PageBody::Waiting { .. }
                | PageBody::Status(StatusView { receipt: None, .. })
                | PageBody::Result { receipts: None, .. }
        );
        fill("phone/page.html", context! { may_refresh, ..Serde(self) })
    }
}

/// Returns the length of a project's bar, as a percentage of its request or of the largest amount.
pub fn bar(terms: &Terms, amounts: &[Steps], place: usize) -> String {
    let largest = || amounts.iter().copied().max().unwrap_or_default();
    percent_of(amounts[place], terms.projects[place].max.unwrap_or_else(largest))
}

pub fn percent_of(amount: Steps, whole: Steps) -> String {
    format!("{:.1}", 100.0 * amount.part_of(whole))
}
