//! Sliders apply keys, typed amounts and the mouse to a draft, on the voting and what-if screens.

use crate::count::Steps;
use crate::session::{Budget, Draft, RuleError, SlideOutcome, SliderUndoGrouping};
use crate::text::words::sentence;
use crate::text::{ascii_digit, clean};
use crate::tui::panels::BallotLayout;
use crate::tui::toolkit::{
    Action, Cursor, InputError, MouseClickOrDrag, SliderStepSize, UiContext, in_latin, scaled,
};

/// This is longer than any valid amount, so no valid amount is cut off.
const MAX_ENTRY_LENGTH: usize = 60;
/// A project's name is shortened to this width in a message.
const NAME_WIDTH: usize = 24;

/// The state of the input to a ballot: a half-typed amount, or a drag of the mouse.
#[derive(Debug, Default)]
pub struct SliderInputState {
    /// An amount that is being typed for the chosen project.
    entry: String,
    /// Whether the entry was rejected. It stays visible, so that it can be corrected or typed over.
    is_rejected: bool,
    /// Whether the mouse went down on the chosen project's slider.
    grabbed: bool,
}

impl SliderInputState {
    pub fn entry(&self) -> &str {
        &self.entry
    }

    /// Returns whether an amount is being typed, in which case every character belongs to it.
    pub fn is_typing(&self) -> bool {
        !self.entry.is_empty() && !self.is_rejected
    }

    /// Says how the entry would be read, or returns `None` if nothing is typed.
    pub fn reading(&self, draft: &Draft, project: usize) -> Option<String> {
        let reading = match self.amount(draft, project) {
            Ok(amount) if draft.terms().counts_as_nothing(project, amount) => {
                let budget = &draft.terms().budget;
                let need = budget.figure(draft.terms().threshold(project));
                format!(
                    "! Reads as {}: below the {need} it needs, so it counts as nothing.",
                    budget.money(amount)
                )
            }
            Ok(amount) => {
                format!("Reads as {}. Enter takes it.", draft.terms().budget.money(amount))
            }
            Err(error) => sentence(error),
        };
        Some(reading).filter(|_| !self.entry.is_empty())
    }

    /// Handles an action, or returns it for the screen to handle. Any typed amount is applied
    /// first.
    pub fn update(
        &mut self,
        action: Action,
        draft: &mut Draft,
        cursor: &mut Cursor,
        context: &mut UiContext,
    ) -> Option<Action> {
        let project = cursor.selected;
        let projects = draft.terms().projects.len();
        let action = self.edit(action, draft.terms().budget.unit())?;
        if !self.take_entry(draft, project, context) {
            return None;
        }
        match action {
            Action::Accept if cursor.row() + 1 == projects => return Some(action),
            Action::Accept => _ = cursor.navigate(Action::Down, projects),
            Action::Left(size) | Action::Right(size) => {
                let total = draft.terms().budget.total.0;
                let by = match size {
                    SliderStepSize::Fine => 1,
                    // These are 1% and 10% of the budget, rounded to the nearest step.
                    SliderStepSize::Normal => (total + 50) / 100,
                    SliderStepSize::Coarse => (total + 5) / 10,
                };
                let moved =
                    draft.nudge(project, Steps(by.max(1)), matches!(action, Action::Right(_)));
                if size == SliderStepSize::Fine {
                    // On French and Czech keyboards these keys are digits without Shift.
                    context.say("- and + move it by one step. If you meant a digit, hold Shift.");
                }
                report_move(moved, draft, project, context);
            }
            Action::ToNeed | Action::ToMaximum => {
                if let Err(error) = set_to_limit(action, draft, project) {
                    context.warn(error.reason);
                }
            }
            Action::Lock => draft.toggle_lock(project),
            Action::Clear => draft.clear(),
            Action::SplitEvenly => draft.split_evenly(),
            Action::Undo if draft.can_undo() => draft.undo(),
            _ if cursor.navigate(action, projects) => {}
            _ => return Some(action),
        }
        None
    }

    pub fn pointer(
        &mut self,
        pointer: MouseClickOrDrag,
        layout: &BallotLayout,
        draft: &mut Draft,
        cursor: &mut Cursor,
        context: &mut UiContext,
    ) {
        if !pointer.dragging {
            self.grabbed = false;
            let Some(project) = layout.project_at(pointer) else { return };
            if !self.take_entry(draft, cursor.selected, context) {
                return;
            }
            cursor.selected = project;
            self.grabbed = layout.is_on_track(pointer);
            if self.grabbed && draft.terms().is_one_choice(project) {
                self.grabbed = false;
                let is_funded = draft.amounts()[project] >= draft.terms().threshold(project);
                report_move(draft.nudge(project, Steps::ONE, !is_funded), draft, project, context);
            }
        }
        if self.grabbed {
            // The position is rounded to a hundredth of the track, so the mouse gives round
            // amounts.
            let part = f64::from(scaled(layout.part_at(pointer), 100)) / 100.0;
            let amount = Budget::nearest(part, draft.terms().reach(cursor.selected));
            let gesture =
                if pointer.dragging { SliderUndoGrouping::Drag } else { SliderUndoGrouping::Slide };
            let moved = draft.slide(cursor.selected, amount, gesture);
            report_move(moved, draft, cursor.selected, context);
        }
    }

    /// Enters pasted amounts from the chosen project down. If one is invalid, none is entered.
    pub fn paste(
        &mut self,
        text: &str,
        draft: &mut Draft,
        cursor: &mut Cursor,
        context: &mut UiContext,
    ) {
        if self.is_typing() && !text.trim().contains(['\t', '\n', '\r']) {
            return clean(text).chars().for_each(|typed| self.push(typed));
        }
        let first = cursor.row();
        let projects = draft.terms().projects.len();
        let amounts = pasted_amounts(text, draft);
        let mut filled = draft.clone();
        if amounts.iter().all(String::is_empty) || amounts.len() > projects - first {
            return context.warn("paste one amount for each project from the chosen one down");
        }
        let pasted: Vec<usize> =
            (first..first + amounts.len()).map(|row| cursor.item_in(row)).collect();
        let typed = pasted.iter().zip(&amounts).try_for_each(|(&project, amount)| {
            let terms = draft.terms();
            let is_blank = amount.is_empty();
            filled.type_in(
                project,
                if is_blank { terms.projects[project].min } else { terms.budget.parse(amount)? },
            )
        });
        match typed {
            Ok(()) => {
                *self = Self::default();
                *draft = filled;
                warn_if_below_need(draft, &pasted, context);
                cursor.selected = cursor.item_in((first + amounts.len()).min(projects - 1));
            }
            Err(error) => context.warn(error),
        }
    }

    /// Applies what only edits the entry, and returns any other action.
    fn edit(&mut self, action: Action, unit: &str) -> Option<Action> {
        let ends_in_digit = self.entry.chars().next_back().and_then(ascii_digit).is_some();
        match action {
            Action::Type('v') if ends_in_digit => return Some(Action::Cast),
            Action::Type(typed)
                if ends_in_digit && in_latin(typed) == 'v' && !unit.starts_with(typed) =>
            {
                return Some(Action::Cast);
            }
            Action::Type(typed) => self.push(typed),
            Action::Erase => {
                self.entry.pop();
                self.is_rejected = false;
            }
            Action::Back | Action::Undo if !self.entry.is_empty() => *self = Self::default(),
            // A rejected entry is kept here, so that it prevents the cast.
            Action::Cast | Action::Accept => return Some(action),
            _ if self.is_rejected => {
                *self = Self::default();
                return Some(action);
            }
            _ => return Some(action),
        }
        None
    }

    fn push(&mut self, typed: char) {
        if std::mem::take(&mut self.is_rejected) {
            self.entry.clear();
        }
        self.entry.extend((self.entry.chars().count() < MAX_ENTRY_LENGTH).then_some(typed));
    }

    fn amount(&self, draft: &Draft, project: usize) -> Result<Steps, RuleError> {
        let amount = draft.terms().budget.parse(&self.entry)?;
        draft.check(project, amount).map(|()| amount)
    }

    /// Gives the chosen project any amount that was typed. Returns `false` if it was rejected.
    fn take_entry(&mut self, draft: &mut Draft, project: usize, context: &mut UiContext) -> bool {
        if !self.entry.is_empty() {
            match self.amount(draft, project).and_then(|amount| draft.type_in(project, amount)) {
                Ok(()) => {
                    *self = Self::default();
                    warn_if_below_need(draft, &[project], context);
                }
                Err(error) => {
                    self.is_rejected = true;
                    context.warn(error);
                }
            }
        }
        self.entry.is_empty()
    }
}

/// Tells the voter if an amount that they have just given one of these `projects` counts as
/// nothing.
fn warn_if_below_need(draft: &Draft, projects: &[usize], context: &mut UiContext) {
    if let Some(project) = draft.counting_as_nothing().into_iter().find(|it| projects.contains(it))
    {
        let terms = draft.terms();
        let name = terms.short_name(project, NAME_WIDTH);
        let need = terms.threshold(project);
        context
            .warn(format!("{name} needs {}, so less counts as nothing", terms.budget.figure(need)));
    }
}

/// Gives the project its need or its maximum, as if that had been typed.
fn set_to_limit(action: Action, draft: &mut Draft, project: usize) -> Result<(), InputError> {
    let limits = &draft.terms().projects[project];
    let name = draft.terms().short_name(project, NAME_WIDTH);
    let amount = match action {
        Action::ToNeed => {
            Some(limits.need).filter(|it| it.0 > 0).ok_or(format!("{name} has no stated need"))
        }
        _ => limits.max.ok_or(format!("{name} has no stated request")),
    }?;
    Ok(draft.type_in(project, amount)?)
}

/// Splits a paste into spreadsheet cells, or else into numbers at spaces. `50 000` is one number.
fn pasted_amounts(text: &str, draft: &Draft) -> Vec<String> {
    let text = text.replace("\r\n", "\n");
    let budget = &draft.terms().budget;
    let cells: Vec<&str> = text
        .trim_end_matches(['\n', '\r', ' '])
        .split(['\t', '\n', '\r', ';'])
        .map(str::trim)
        .collect();
    let is_one_amount =
        |text: &str| budget.parse_as_it_stands(text).is_ok_and(|it| it <= budget.total);
    // A word such as `000` can only be a group of digits within a larger number.
    let is_group =
        |word: &str| word.len() == 3 && word.starts_with('0') && !word.contains(['.', ',']);
    match cells[..] {
        [only] if !is_one_amount(only) && !only.split(' ').any(is_group) => {
            only.split(' ').filter(|it| !it.is_empty()).map(str::to_owned).collect()
        }
        _ => cells.into_iter().map(str::to_owned).collect(),
    }
}

/// Tells the voter why a slider stopped, or what it took from other projects.
fn report_move(moved: SlideOutcome, draft: &Draft, project: usize, context: &mut UiContext) {
    let terms = draft.terms();
    let name = terms.short_name(project, NAME_WIDTH);
    let amount = terms.budget.money(draft.amounts()[project]);
    match moved {
        SlideOutcome::Freely => {}
        SlideOutcome::AtMinimum if terms.projects[project].min == Steps::ZERO => {}
        SlideOutcome::Taking(taken) => context.say(format!(
            "Took {} from the projects that are neither typed nor locked.",
            terms.budget.money(taken)
        )),
        SlideOutcome::AtMinimum => context.warn(format!("{name} stops at its guaranteed {amount}")),
        SlideOutcome::AtMaximum => context.warn(format!("{name} stops at its maximum of {amount}")),
        SlideOutcome::NothingLeft => {
            context.warn(format!("{name} stops at {amount}: nothing is left. Lower another first"))
        }
        SlideOutcome::NeedOutOfReach => context.warn(format!(
            "{name} needs {}, and less is left. Lower another first",
            terms.budget.figure(terms.threshold(project))
        )),
        SlideOutcome::Barred => context.warn(RuleError::GivesToInterest(name)),
        SlideOutcome::Locked => context.warn(format!("{name} is locked. Space unlocks it")),
    }
}
