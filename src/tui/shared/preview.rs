//! The preview shows how a ballots file was read, and lets the user correct that before the count.

use std::path::PathBuf;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::{bindings, corrections};
use crate::import::{self, BallotFile, Correction, Options, ResultWithPreview};
use crate::text::words::sentence;
use crate::tui::panels::SheetPreviewGrid;
use crate::tui::toolkit::{
    Action, ConfirmDialog, Cursor, InputError, Keymap, Label, Panel, Screen, ScreenStackState,
    SliderStepSize, Transition, UiContext, UpdateResult, bold, cells, wrap,
};

/// No more paragraphs than this are wrapped for a frame, since the rest could not be seen.
const MAX_PARAGRAPHS: usize = 60;

/// A description of what accepting an import would do.
pub struct ImportSummary<S: ScreenStackState> {
    pub question: String,
    /// The user must see these before accepting.
    pub warnings: Vec<String>,
    pub details: Vec<String>,
    /// What accepting does. It is `None` if there is nothing to import.
    pub yes: Option<Transition<S>>,
}

type SummarizeImportFn<S> =
    Box<dyn Fn(&BallotFile, &S, &UiContext) -> Result<ImportSummary<S>, InputError>>;

/// The screen that previews a ballots file.
pub struct ImportPreviewScreen<S: ScreenStackState> {
    path: PathBuf,
    bytes: Vec<u8>,
    /// The initial options, followed by the options after each correction. Undo removes the last.
    options: Vec<Options>,
    attempt: ResultWithPreview,
    summarize: SummarizeImportFn<S>,
    summary: Result<ImportSummary<S>, InputError>,
    row: Cursor,
    column: Cursor,
}

impl<S: ScreenStackState> ImportPreviewScreen<S> {
    pub fn new(
        (path, bytes, options): (PathBuf, Vec<u8>, Options),
        state: &S,
        context: &UiContext,
        summarize: impl Fn(&BallotFile, &S, &UiContext) -> Result<ImportSummary<S>, InputError>
        + 'static,
    ) -> Result<Self, InputError> {
        let attempt = import::examine(&path, &bytes, &options);
        if let (None, Err(error)) = (&attempt.preview, &attempt.outcome)
            && error.readings.is_empty()
        {
            return Err(error.into());
        }

        let mut preview = Self {
            path,
            bytes,
            options: vec![options],
            attempt,
            summarize: Box::new(summarize),
            summary: Err("".into()),
            row: Cursor::default(),
            column: Cursor::default(),
        };
        preview.update_summary(state, context);
        Ok(preview)
    }

    fn update_summary(&mut self, state: &S, context: &UiContext) {
        let file = self.attempt.outcome.as_ref().map_err(InputError::from);
        self.summary = file.and_then(|file| (self.summarize)(file, state, context));
    }

    /// Returns the numbers of rows and of columns.
    fn size(&self) -> (usize, usize) {
        self.attempt
            .preview
            .as_ref()
            .map_or((0, 0), |preview| (preview.rows.len(), preview.columns.len()))
    }

    /// Returns the options with the correction that `action` asks for.
    fn corrected(&self, action: Action) -> Option<Options> {
        let first = self.options.first()?;
        let now = self.options.last()?;
        let row = self.row.selected;
        let column = self.column.selected;
        if let Action::Type(digit) = action {
            let readings = &self.attempt.outcome.as_ref().err()?.readings;
            return Some(
                readings.get((digit.to_digit(10)? as usize).checked_sub(1)?)?.options.clone(),
            );
        }
        let preview = self.attempt.preview.as_ref()?;
        match action {
            Action::ColumnRole => corrections::next_role(now, preview, column),
            Action::RowRole => corrections::toggle_row(now, preview, row),
            Action::HeaderRow => corrections::header_at(first, preview, row),
            Action::Transpose => Some(corrections::transpose(first, preview)),
            Action::ToggleLongTable => corrections::toggle_long_table(first, preview, column),
            _ => None,
        }
    }

    /// Returns the summary, or else the error and the readings to choose from.
    fn paragraphs(&self) -> Vec<String> {
        match (&self.summary, &self.attempt.outcome) {
            (Ok(summary), _) => [&summary.warnings[..], &summary.details].concat(),
            (Err(_), Err(error)) => {
                let numbered = error
                    .readings
                    .iter()
                    .zip(1..)
                    .map(|(it, number)| format!("{number}: {}", sentence(&it.meaning)));
                let cure = error.cure().filter(|_| error.readings.is_empty()).map(correction_hint);
                [sentence(error.cause())].into_iter().chain(numbered).chain(cure).collect()
            }
            (Err(error), Ok(_)) => vec![sentence(&error.reason)],
        }
    }
}

/// Tells the user which keys make a suggested correction.
fn correction_hint(cure: Correction) -> String {
    match cure {
        Correction::LeaveOut => {
            "If that is no part of a ballot, r leaves out the chosen row and c the column."
        }
        Correction::KeepColumn => {
            "If the numbers are amounts after all, press c until a column is a project."
        }
        Correction::HeaderRow => "Choose the row that is the header, and press h.",
        Correction::Transpose => "If each column is a voter, press t.",
        Correction::LongColumns => {
            "Press c until the voters, the projects and the amounts each have a column."
        }
        Correction::Applications => "A meeting can be started from it on the home screen.",
    }
    .to_owned()
}

impl<S: ScreenStackState> Screen<S> for ImportPreviewScreen<S> {
    fn keymap(&self, _: &S) -> Keymap {
        bindings::PREVIEW
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        match action {
            Action::Accept => self.summary.as_ref().is_ok_and(|summary| summary.yes.is_some()),
            Action::Type(_) => {
                self.attempt.outcome.as_ref().is_err_and(|it| !it.readings.is_empty())
            }
            Action::Undo => self.options.len() > 1,
            Action::Next | Action::Back | Action::Help | Action::Quit => true,
            _ => self.attempt.preview.is_some(),
        }
    }

    fn update(
        &mut self,
        action: Action,
        state: &mut S,
        context: &mut UiContext,
    ) -> UpdateResult<S> {
        let (rows, columns) = self.size();
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Next => {
                return Ok(Transition::open(ConfirmDialog::notice(
                    "All that was understood",
                    self.paragraphs(),
                )));
            }
            Action::Accept => {
                // The meeting may have moved on since the preview was made.
                self.update_summary(state, context);
                let yes = self.summary.as_mut().ok().and_then(|summary| summary.yes.take());
                return Ok(Transition::close_and(Ok(
                    yes.ok_or("there is nothing to go on with yet")?
                )));
            }
            Action::Left(SliderStepSize::Normal) => _ = self.column.navigate(Action::Up, columns),
            Action::Right(SliderStepSize::Normal) => {
                _ = self.column.navigate(Action::Down, columns)
            }
            Action::Undo if self.options.len() > 1 => _ = self.options.pop(),
            _ if self.row.navigate(action, rows) => {}
            _ => self.options.extend(self.corrected(action)),
        }
        if let Some(options) = self.options.last()
            && matches!(
                action,
                Action::Undo
                    | Action::Type(_)
                    | Action::ColumnRole
                    | Action::RowRole
                    | Action::HeaderRow
                    | Action::Transpose
                    | Action::ToggleLongTable
            )
        {
            self.attempt = import::examine(&self.path, &self.bytes, options);
            self.update_summary(state, context);
            let (rows, columns) = self.size();
            self.row.selected = self.row.selected.min(rows.saturating_sub(1));
            self.column.selected = self.column.selected.min(columns.saturating_sub(1));
        }
        Ok(Transition::Stay)
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let text_width = area.width.saturating_sub(4);
        let (title, border, style) = match &self.summary {
            Ok(summary) => (&*summary.question, theme.accent, theme.text),
            Err(_) => ("This needs your decision", theme.bad, bold(theme.text)),
        };
        let paragraphs = self.paragraphs();
        let lines: Vec<String> = paragraphs
            .iter()
            .take(MAX_PARAGRAPHS)
            .flat_map(|text| wrap(text, text_width))
            .collect();
        let wanted =
            self.attempt.preview.as_ref().map_or(0, |preview| cells(preview.rows.len()) + 4);
        let above =
            wanted.min(area.height.saturating_sub(cells(lines.len()) + 2).max(area.height / 2));
        let [top, bottom] = Layout::vertical([Length(above), Fill(1)]).areas(area);
        if let Some(preview) = &self.attempt.preview {
            let is_sealed = self.options.iter().any(|options| options.is_sealed);
            let file = self.attempt.outcome.as_ref().ok().filter(|_| !is_sealed);
            let name = self.path.file_name().unwrap_or_default().to_string_lossy();
            let style = self.options.first().and_then(|it| it.style).unwrap_or_default();
            SheetPreviewGrid {
                title: &name,
                preview,
                file,
                style,
                row: &self.row,
                column: &self.column,
                theme,
            }
            .render(top, buf);
        }
        let inside = Panel::padded(bottom);
        let more = (lines.len() > inside.height.into()).then(|| "Tab shows the rest".to_owned());
        Panel::new(title, theme).border(border).caption(more).render(bottom, buf);
        lines
            .iter()
            .map(|line| Label::new(line, style).fit(text_width))
            .collect::<Text<'_>>()
            .render(inside, buf);
    }
}
