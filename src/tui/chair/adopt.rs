//! This screen drafts the motion that adopts a closed round, with each amendment beside the count.
//!
//! The draft lives in the meeting's state, so that the forms can change it and leaving the screen
//! loses nothing.

use std::rc::Rc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::Steps;
use crate::report::motion_warnings;
use crate::service::Request;
use crate::session::{Amendment, Motion, Roster, Round, RuleError, ShowOfHands, VoterStatus};
use crate::text::Name;
use crate::tui::panels::VisibleRows;
use crate::tui::shared::{MeetingState, amount_field, bindings};
use crate::tui::toolkit::{
    Action, ConfirmDialog, Cursor, Fields, Form, InputError, Keymap, Label, Panel, Screen,
    TextFieldId, Transition, UiContext, UpdateResult, WrappedText, bold, widest,
};

const NOTE_WIDTH: u16 = 12;
const NAME_IN_TITLE: usize = 60;

pub struct AdoptScreen {
    /// The amount that the count gave each project.
    counted: Vec<Steps>,
    /// The places of the projects other than the reserve.
    projects: Vec<usize>,
    cursor: Cursor,
}

impl AdoptScreen {
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        let round = meeting.disclose()?.round();
        let counted =
            round.record().ok_or(RuleError::AdoptingOpenRound(round.number()))?.amounts.clone();
        if counted.is_empty() {
            return Err(RuleError::NothingToAdopt);
        }
        let projects =
            (0..counted.len()).filter(|&it| Some(it) != round.settings().terms.reserve());
        Ok(Self { projects: projects.collect(), counted, cursor: Cursor::default() })
    }

    fn chosen(&self) -> usize {
        self.projects.get(self.cursor.selected).copied().unwrap_or_default()
    }

    fn amendment_form(&self, meeting: &MeetingState) -> Form<MeetingState> {
        let terms = meeting.settings().terms.clone();
        let place = self.chosen();
        let id = terms.ids()[place];
        let counted = self.counted[place];
        let old = meeting.motion().amendments.remove(&id).unwrap_or_default();
        let text = |text: Option<Name>| text.map(|it| it.to_string()).unwrap_or_default();
        let mut fields = Fields::default();
        let amount = amount_field(
            &mut fields,
            "New amount",
            old.amount,
            &terms.budget,
            "Leave it blank to keep the counted amount.",
        );
        let reason = fields.text(
            "Reason",
            text(old.reason),
            "Why it differs from the count. The applicant reads this in the letter.",
        );
        let condition = fields.text(
            "Condition",
            text(old.condition),
            "Optional, such as: on receipt of three quotes.",
        );
        let choices = [
            (false, "no", "It is decided now."),
            (true, "yes", "It gets nothing now, and is offered to the next meeting."),
        ];
        let defer = fields.choice("Defer", choices, old.is_deferred);
        let project = &terms.projects[place];
        let title = terms.short_name(place, NAME_IN_TITLE);
        let introduction = format!(
            "The count gave it {}. {}",
            terms.budget.money(counted),
            project.request(&terms.budget)
        );
        let form = Form::new(title, fields, move |fields, meeting: &mut MeetingState, _| {
            let new = Amendment {
                amount: fields
                    .optional(amount, |text| terms.budget.parse(text))?
                    .filter(|&it| it != counted),
                is_deferred: fields.chosen(&defer),
                reason: fields.optional(reason, Name::new)?,
                condition: fields.optional(condition, Name::new)?,
            };
            let name = || terms.projects[place].name.clone();
            if new.is_deferred && new.amount.is_some() {
                return Err(amount.error_at(RuleError::DeferredWithAmount(name())));
            } else if new.award(counted) != counted && new.reason.is_none() {
                return Err(reason.error_at(RuleError::AmendmentNeedsReason(name())));
            }
            let mut motion = meeting.motion();
            motion.amendments.insert(id, new);
            motion.amendments.retain(|_, amendment| *amendment != Amendment::default());
            meeting.draft_motion = Some(motion);
            Ok(Transition::back())
        });
        form.introduced(introduction)
    }

    /// Asks about any unusual award first, and then opens the form that adopts the motion.
    fn adopt(&self, meeting: &MeetingState) -> UpdateResult<MeetingState> {
        let motion = meeting.motion();
        meeting.round().check_motion(&motion)?;
        let warnings = motion_warnings(&motion, &meeting.settings().terms, &self.counted);
        let form = Transition::open(motion_form(motion, meeting));
        Ok(if warnings.is_empty() {
            form
        } else {
            Transition::open(ConfirmDialog::new("Is that meant?", warnings, |_, _| Ok(form)))
        })
    }

    fn total_line(&self, meeting: &MeetingState, context: &UiContext) -> Label<'static> {
        let terms = &meeting.settings().terms;
        let budget = &terms.budget;
        let total: Steps = meeting.motion().awards(terms, &self.counted).into_iter().sum();
        let start = format!("Total {} of {}", budget.figure(total), budget.money(budget.total));
        if total > budget.total {
            Label::new(
                format!("! {start}: {} over", budget.figure(total - budget.total)),
                bold(context.theme.bad),
            )
        } else {
            Label::new(
                format!("{start}, {} not awarded", budget.figure(budget.total - total)),
                bold(context.theme.accent),
            )
        }
    }
}

fn motion_form(motion: Motion, meeting: &MeetingState) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let mover = fields.text("Moved by", "", "All of this is optional. Enter adopts.");
    let seconder = fields.text("Seconded by", "", "Optional.");
    let round = Rc::new(meeting.round().clone());
    for field in [mover, seconder] {
        let round = Rc::clone(&round);
        fields.read_as(field, move |_, text| Ok(describe_mover(text, &round)));
    }
    let hands = ["For", "Against", "Abstaining"]
        .map(|label| fields.text(label, "", "Optional: the show of hands."));
    let replaces = if meeting.round().adoption().is_some() {
        " It replaces the earlier adoption, and both are minuted."
    } else {
        ""
    };
    let quorum = if meeting.round().is_quorate() { "" } else { " ! The quorum was not met." };
    let title = format!("Adopt round {}?", meeting.round().number());
    let form = Form::new(title, fields, move |fields, meeting: &mut MeetingState, _| {
        let name = |text: &str| Name::new(full_name(text, &meeting.settings().roster));
        let motion = Motion {
            amendments: motion.amendments.clone(),
            mover: fields.optional(mover, name)?,
            seconder: fields.optional(seconder, name)?,
            hands: show_of_hands(fields, hands)?,
        };
        Ok(Transition::ask(Request::Adopt(motion), |_, meeting: &mut MeetingState, context| {
            meeting.draft_motion = None;
            let fingerprint = meeting.round().short_fingerprint();
            context.confirm(format!("Adopted. Note down the new fingerprint, {fingerprint}."));
            Ok(Transition::close_and(Ok(Transition::back())))
        }))
    });
    form.introduced(format!(
        "The awards are recorded with a new fingerprint. The count stays as it \
         is.{replaces}{quorum}"
    ))
}

/// Completes one member's first name or surname. Any other text stands, since an officer may move too.
fn full_name<'a>(text: &'a str, roster: &'a Roster) -> &'a str {
    roster.find_by_words(text).map_or(text, |voter| roster.name(voter))
}

/// Shows the name that will be minuted, and warns if the minutes have that member elsewhere.
fn describe_mover(text: &str, round: &Round) -> String {
    let settings = round.settings();
    let Some(voter) = settings.roster.find_by_words(text) else { return text.to_owned() };
    let is_away = round.attendance(voter) == VoterStatus::Absent
        || round.is_on_sheet(voter)
        || settings.holder_name(voter).is_some();
    let warning = if is_away { ", who is not minuted as present" } else { "" };
    format!("{}{warning}", settings.roster.name(voter))
}

fn show_of_hands(
    fields: &Fields,
    keys: [TextFieldId; 3],
) -> Result<Option<ShowOfHands>, InputError> {
    let read = |key: TextFieldId| {
        fields.optional(key, |text| text.parse::<usize>().map_err(|_| "type a number of members"))
    };
    let counts = [read(keys[0])?, read(keys[1])?, read(keys[2])?];
    let [in_favour, against, abstained] = counts.map(Option::unwrap_or_default);
    Ok(counts.iter().any(Option::is_some).then_some(ShowOfHands { in_favour, against, abstained }))
}

impl Screen<MeetingState> for AdoptScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::ADOPT
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Accept => return Ok(Transition::open(self.amendment_form(meeting))),
            Action::Submit => return self.adopt(meeting),
            Action::Clear => {
                let mut motion = meeting.motion();
                motion.amendments.remove(&meeting.settings().terms.ids()[self.chosen()]);
                meeting.draft_motion = Some(motion);
            }
            _ => _ = self.cursor.navigate(action, self.projects.len()),
        }
        Ok(Transition::Stay)
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let terms = &meeting.settings().terms;
        let budget = &terms.budget;
        let motion = meeting.motion();
        let awards = motion.awards(terms, &self.counted);
        let amendment = |place: usize| motion.amendments.get(&terms.ids()[place]);
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let [panel, below] = Layout::vertical([Fill(1), Length(3)]).areas(area);
        let rows = VisibleRows::fitting(
            Rect { height: panel.height.saturating_sub(1), ..panel },
            1,
            self.projects.len(),
            &self.cursor,
        );
        Panel::new("The motion to adopt", theme)
            .border(theme.accent)
            .caption(rows.position(theme))
            .render(panel, buf);
        let [table, total] = Layout::vertical([Fill(1), Length(1)]).areas(Panel::inner(panel));

        let figure_width = widest([budget.figure(budget.total), "Requested".to_owned()].iter()) + 2;
        let figures = |heading: &'static str, label: &dyn Fn(usize) -> Label<'static>| {
            rows.labels(figure_width, |row| label(self.projects[row]).right())
                .headed(Label::new(heading, theme.dim).right())
        };
        let request = |place: usize| {
            terms.projects[place].max.map(|it| budget.figure(it)).unwrap_or_default()
        };
        let award_style = |place: usize| {
            if awards[place] == self.counted[place] { theme.strong } else { bold(theme.tentative) }
        };
        let note = |place: usize| match amendment(place) {
            Some(it) if it.is_deferred => "deferred".to_owned(),
            Some(_) if awards[place] != self.counted[place] => {
                budget.change(self.counted[place], awards[place])
            }
            Some(it) if it.condition.is_some() => "condition".to_owned(),
            _ => String::new(),
        };
        let names = self.projects.iter().map(|&place| &*terms.projects[place].name);
        rows.table([
            rows.names(table.width.saturating_sub(3 * figure_width + NOTE_WIDTH), names, theme),
            figures("Requested", &|place| Label::new(request(place), theme.dim)),
            figures("Counted", &|place| Label::new(budget.figure(self.counted[place]), theme.text)),
            figures("To adopt", &|place| {
                Label::new(budget.figure(awards[place]), award_style(place))
            }),
            rows.labels(NOTE_WIDTH, |row| {
                Label::new(format!("  {}", note(self.projects[row])), theme.tentative)
            }),
        ])
        .render(table, buf);
        self.total_line(meeting, context).right().render(total.inner(Margin::new(1, 0)), buf);

        let texts = amendment(self.chosen())
            .into_iter()
            .flat_map(|it| [("Reason", &it.reason), ("Condition", &it.condition)]);
        let texts: Vec<String> = texts
            .filter_map(|(label, text)| Some(format!("{label}: {}", text.as_ref()?)))
            .collect();
        WrappedText(&texts.join("\n"), theme.text).render(below.inner(Margin::new(1, 0)), buf);
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        Some("Nothing is recorded until you adopt with y.".to_owned())
    }
}
