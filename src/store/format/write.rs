//! Writes a session so that a committee secretary can read it. This is done by hand, because the
//! `toml` serializer has only floats for decimals and cannot keep a ballot to one line.

use std::fmt::{Display, Write};
use std::sync::Arc;

use jiff::Timestamp;
use toml_writer::{ToTomlKey, ToTomlValue};

use super::rows;
use super::schema::FORMAT;
use crate::count::{Steps, Weight};
use crate::session::{
    Adoption, Amendment, BallotBox, Change, Ciphertext, DetailKind, Event, FingerprintCoverage,
    Motion, NeedsRule, Project, ProjectId, Receipt, Session, Settings, Terms, Voter, VoterId,
};
use crate::text::NumberStyle;

/// Builds TOML text line by line, and counts the events in it.
#[derive(Default)]
struct TomlWriter {
    text: String,
    events: usize,
    import: Option<BufferedImportRows>,
}

/// Consecutive imported ballots, which will be written as one event.
struct BufferedImportRows {
    at: Option<Timestamp>,
    terms: Arc<Terms>,
    rows: String,
}

pub(super) fn session(session: &Session) -> String {
    let mut events = TomlWriter::default();
    let opening = session.write_out(|event, settings| events.event(event, settings));
    events.finish_import();

    let mut top = TomlWriter::default();
    top.text.push_str(
        "# A Ladder session: the settings that the meeting began with, then what happened.\n",
    );
    top.bare("format", FORMAT);
    top.quoted("title", &opening.title);
    if !session.note.is_empty() {
        top.quoted("note", &session.note);
    }
    top.optional("started", session.started);
    top.settings(opening, events.events);
    top.text + &events.text
}

impl TomlWriter {
    fn settings(&mut self, settings: &Settings, event_count: usize) {
        let Settings { terms, roster, .. } = settings;
        let budget = &terms.budget;
        self.bare("budget", budget.amount(budget.total));
        self.quoted("unit", budget.unit());
        self.bare("step", budget.step());
        if budget.style != NumberStyle::default() {
            self.quoted("numbers", budget.style.token());
        }
        self.quoted("mechanism", settings.mechanism.name());
        self.quoted("ballots", settings.privacy.token());
        self.optional("quorum", Some(settings.quorum).filter(|&quorum| quorum > 0));
        if terms.shortfall != NeedsRule::Flag {
            self.quoted("shortfall", terms.shortfall.token());
        }
        self.optional("shuffle", settings.is_shuffled.then_some(true));
        self.optional("receipts", settings.has_receipts.then_some(true));
        if let Some(reserve) = terms.reserve() {
            self.quoted("reserve", &terms.projects[reserve].name);
        }
        self.bare("event_count", event_count);
        self.names("projects", terms.names());
        self.names("voters", roster.voters().map(|voter| &*voter.name));
        self.project_sections(terms);
        let interests = |id: VoterId| (roster.name(id), settings.interests_of(id).to_toml_value());
        self.section("interests", settings.interests.declarers().map(interests));
        let proxy = |(absent, holder): (VoterId, VoterId)| {
            (roster.name(absent), roster.name(holder).to_toml_value())
        };
        self.section("proxies", settings.interests.proxies().map(proxy));
        self.section(
            "weights",
            roster.voters().filter_map(|voter| Some((&*voter.name, weight(voter)?))),
        );
    }

    /// Writes a table for each of the projects' fields, keyed by their names.
    fn project_sections(&mut self, terms: &Terms) {
        let mut minimums = Vec::new();
        let mut maximums = Vec::new();
        let mut needs = Vec::new();
        // The reserve is a key of the top table, which `settings` has already written.
        for Project { name, details: _, min, max, need, is_reserve: _ } in &terms.projects {
            let entry = |steps: Steps| (&**name, terms.budget.amount(steps));
            minimums.extend(unless_zero(*min).map(entry));
            maximums.extend(max.map(entry));
            needs.extend(unless_zero(*need).map(entry));
        }
        self.section("minimums", minimums.into_iter());
        self.section("maximums", maximums.into_iter());
        self.section("needs", needs.into_iter());
        for detail in DetailKind::ALL {
            let section = match detail {
                DetailKind::Reference => "references",
                DetailKind::Applicant => "applicants",
                DetailKind::Description => "descriptions",
            };
            let given = terms.projects.iter().filter(|it| !it.details.get(detail).is_empty());
            let texts = given.map(|it| (&*it.name, it.details.get(detail).to_toml_value()));
            self.section(section, texts);
        }
    }

    fn event(&mut self, Event { at, change }: &Event, settings: &Settings) {
        let Settings { terms, roster, .. } = settings;
        let continues_import = matches!(change, Change::Import(..))
            && self.import.as_ref().is_some_and(|import| import.at == *at);
        if !continues_import {
            self.finish_import();
        }
        if let Change::Import(id, ballot) = change {
            let import = self.import.get_or_insert_with(|| BufferedImportRows {
                at: *at,
                terms: Arc::clone(terms),
                rows: String::new(),
            });
            return rows::write(
                &mut import.rows,
                roster.name(*id),
                ballot.as_ref(),
                terms.projects.len(),
            );
        }
        self.begin(*at, change.kind());
        if let Some(voter) = change.voter() {
            self.quoted("voter", roster.name(voter));
        }
        let name = |id: &ProjectId| terms.get(*id).map_or("", |project| &project.name);
        if let Change::EditProject(id, _)
        | Change::RemoveProject(id)
        | Change::Remark(Some(id), _) = change
        {
            self.quoted("project", name(id));
        }
        match change {
            Change::Cast(_, ballot) => {
                self.bare("amounts", amounts(terms, &terms.amounts_on(ballot)))
            }
            Change::BallotBox(contents) => self.ballot_box(contents, settings),
            Change::LockedVote(_, ciphertext) => self.quoted("locked", ciphertext.text()),
            Change::Spoilt(_, reason) => self.quoted("reason", reason.token()),
            Change::Lock(lock) | Change::Restart(lock) => {
                self.quoted("key", lock.public_key());
                self.names("tellers", lock.teller_keys().iter().map(Ciphertext::text));
            }
            Change::SetReceipts(is_on) => self.bare("receipts", is_on),
            Change::AddVoter(new) | Change::EditVoter(_, new) => {
                self.quoted("name", &new.name);
                self.optional("weight", weight(new));
            }
            Change::AddProject(new) => self.project(new, terms),
            Change::EditProject(_, new) => self.project(new, terms),
            Change::SetTitle(title) => self.quoted("title", title),
            Change::SetBudget(total) => self.bare("budget", terms.budget.amount(*total)),
            Change::SetMechanism(mechanism) => self.quoted("mechanism", mechanism.name()),
            Change::SetPrivacy(privacy) => self.quoted("ballots", privacy.token()),
            Change::SetQuorum(quorum) => self.bare("quorum", quorum),
            Change::Close(record) => {
                let result = (!record.amounts.is_empty()).then(|| amounts(terms, &record.amounts));
                self.optional("result", result);
                if record.covers == FingerprintCoverage::History {
                    self.quoted("covers", "history");
                }
                self.quoted("fingerprint", &record.fingerprint.to_string());
            }
            Change::Adopt(adoption) => self.adoption(adoption, terms),
            Change::Declare(_, projects) => self.names("interests", projects.iter().map(name)),
            Change::SetShortfall(rule) => self.quoted("shortfall", rule.token()),
            Change::Proxy(_, holder) => {
                self.optional("holder", holder.map(|id| roster.name(id).to_toml_value()))
            }
            Change::Sheet(voters) => self.names("voters", voters.iter().map(|&id| roster.name(id))),
            Change::SetShuffle(is_on) => self.bare("shuffle", is_on),
            Change::Note(text) | Change::Remark(_, text) => self.quoted("text", text),
            Change::NewRound { privacy, carry } => {
                self.quoted("ballots", privacy.token());
                self.bare("carry", carry);
            }
            Change::Import(..)
            | Change::Abstain(_)
            | Change::Absent(_)
            | Change::Present(_)
            | Change::SitOut(_)
            | Change::Undo(_)
            | Change::SecretBallot
            | Change::RemoveVoter(_)
            | Change::RemoveProject(_)
            | Change::Reopen => {}
        }
    }

    fn ballot_box(&mut self, contents: &BallotBox, Settings { terms, roster, .. }: &Settings) {
        let BallotBox { voted, ballots, abstentions, receipts, locked, spoilt } = contents;
        self.names("voted", voted.iter().map(|&id| roster.name(id)));
        if locked.len() < voted.len() || locked.is_empty() {
            self.bare("abstentions", abstentions);
            self.list("ballots", ballots.iter().map(|it| amounts(terms, &terms.amounts_on(it))));
        }
        if !receipts.is_empty() {
            self.names("receipts", receipts.iter().map(|it| it.as_ref().map_or("", Receipt::text)));
        }
        if !locked.is_empty() {
            self.names("locked", locked.iter().map(Ciphertext::text));
        }
        if !spoilt.is_empty() {
            self.names("spoilt", spoilt.iter().map(|reason| reason.token()));
        }
    }

    fn adoption(&mut self, Adoption { motion, fingerprint }: &Adoption, terms: &Terms) {
        let Motion { amendments, mover, seconder, hands } = motion;
        self.optional("mover", mover.as_deref().map(ToTomlValue::to_toml_value));
        self.optional("seconder", seconder.as_deref().map(ToTomlValue::to_toml_value));
        self.optional(
            "hands",
            hands.map(|it| {
                format!(
                    "{{ for = {}, against = {}, abstained = {} }}",
                    it.in_favour, it.against, it.abstained
                )
            }),
        );
        let named =
            || amendments.iter().filter_map(|(&id, it)| Some((&*terms.get(id).ok()?.name, it)));
        let table = |value: &dyn Fn(&Amendment) -> Option<String>| {
            let pairs: Vec<String> = named()
                .filter_map(|(name, it)| Some(format!("{} = {}", name.to_toml_key(), value(it)?)))
                .collect();
            (!pairs.is_empty()).then(|| format!("{{ {} }}", pairs.join(", ")))
        };
        self.optional("amounts", table(&|it| Some(terms.budget.amount(it.amount?).to_string())));
        if named().any(|(_, it)| it.is_deferred) {
            self.names("deferred", named().filter(|(_, it)| it.is_deferred).map(|(name, _)| name));
        }
        self.optional("reasons", table(&|it| it.reason.as_deref().map(ToTomlValue::to_toml_value)));
        self.optional(
            "conditions",
            table(&|it| it.condition.as_deref().map(ToTomlValue::to_toml_value)),
        );
        self.quoted("fingerprint", &fingerprint.to_string());
    }

    fn begin(&mut self, at: Option<Timestamp>, kind: &str) {
        self.events += 1;
        self.text.push_str("\n[[event]]\n");
        self.optional("at", at);
        self.quoted("kind", kind);
    }

    fn finish_import(&mut self) {
        if let Some(BufferedImportRows { at, terms, rows }) = self.import.take() {
            self.begin(at, "import");
            self.names("projects", terms.names());
            self.quoted("rows", &rows);
        }
    }

    fn project(&mut self, project: &Project, terms: &Terms) {
        let Project { name, details, min, max, need, is_reserve } = project;
        let amount = |steps: Steps| terms.budget.amount(steps);
        self.quoted("name", name);
        self.optional("min", unless_zero(*min).map(amount));
        self.optional("max", max.map(amount));
        self.optional("need", unless_zero(*need).map(amount));
        self.optional("reserve", is_reserve.then_some(true));
        for (detail, text) in details.given() {
            self.quoted(detail.token(), text);
        }
    }

    fn section<'a>(&mut self, name: &str, entries: impl Iterator<Item = (&'a str, impl Display)>) {
        for (index, (key, value)) in entries.enumerate() {
            if index == 0 {
                self.text.extend(["\n[", name, "]\n"]);
            }
            self.bare(&key.to_toml_key(), value);
        }
    }

    fn names<'a>(&mut self, key: &str, names: impl Iterator<Item = &'a str>) {
        self.list(key, names.map(ToTomlValue::to_toml_value));
    }

    fn list(&mut self, key: &str, items: impl Iterator<Item = String>) {
        self.bare(key, '[');
        items.for_each(|item| self.text.extend(["  ", &item, ",\n"]));
        self.text.push_str("]\n");
    }

    fn quoted(&mut self, key: &str, text: &str) {
        self.bare(key, text.to_toml_value());
    }

    fn optional(&mut self, key: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.bare(key, value);
        }
    }

    fn bare(&mut self, key: &str, value: impl Display) {
        // Writing to a string cannot fail.
        writeln!(self.text, "{key} = {value}").ok();
    }
}

/// Formats amounts without the zeros, such as `{ Library = 6600, Garden = 5400 }`.
fn amounts(terms: &Terms, amounts: &[Steps]) -> String {
    let given = terms.names().zip(amounts).filter(|(_, amount)| amount.0 > 0);
    let pairs: Vec<String> = given
        .map(|(name, &amount)| format!("{} = {}", name.to_toml_key(), terms.budget.amount(amount)))
        .collect();
    format!("{{ {} }}", pairs.join(", "))
}

fn unless_zero(steps: Steps) -> Option<Steps> {
    (steps > Steps::ZERO).then_some(steps)
}

fn weight(voter: &Voter) -> Option<u64> {
    (voter.weight != Weight::ONE).then(|| voter.weight.get())
}
