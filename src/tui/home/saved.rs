//! What can be done to a saved meeting without opening it.

use super::setup::SetupScreen;
use super::{Errand, Fetched, Lobby};
use crate::store::Listed;
use crate::text::Name;
use crate::text::words::shorten;
use crate::tui::toolkit::{Confirm, Fields, Form, Next};

pub(super) fn follow(listed: &Listed) -> Next<Lobby> {
    Next::ask(Errand::Consult(listed.path.clone()), |fetched, lobby: &mut Lobby, _| {
        let Fetched::Settings(earlier) = fetched else { return Ok(Next::Stay) };
        Ok(Next::open(SetupScreen::new(&lobby.config, Some(&earlier))))
    })
}

pub(super) fn rename(listed: &Listed) -> Next<Lobby> {
    let (mut fields, path) = (Fields::default(), listed.path.clone());
    let title = fields.text(
        "Title",
        &*listed.title,
        "The minutes will record the change. The file keeps its name.",
    );
    Next::open(Form::new("Rename the meeting", fields, move |fields, _, _| {
        let errand = Errand::Rename(path.clone(), fields.parse(title, Name::new)?);
        Ok(relist(errand, "Renamed.", Next::back()))
    }))
}

pub(super) fn delete(listed: &Listed) -> Next<Lobby> {
    let stake = format!(
        "{} ({}) will be deleted with all its ballots. This cannot be undone.",
        listed.path.display(),
        listed.state
    );
    let yes = relist(Errand::Delete(listed.path.clone()), "Deleted.", Next::Stay);
    Next::open(Confirm::new(
        format!("Delete {}?", shorten(&listed.title, 50)),
        vec![stake],
        |_, _| Ok(yes),
    ))
}

pub(super) fn search(lobby: &Lobby) -> Next<Lobby> {
    let mut fields = Fields::default();
    let words =
        fields.text("Search", &*lobby.search, "Words from a meeting's title or its file's name.");
    Next::open(Form::new(
        "Search the saved meetings",
        fields,
        move |fields, lobby: &mut Lobby, _| {
            fields.line(words).clone_into(&mut lobby.search);
            Ok(Next::back())
        },
    ))
}

fn relist(errand: Errand, done: &'static str, then: Next<Lobby>) -> Next<Lobby> {
    Next::ask(errand, move |fetched, lobby: &mut Lobby, shell| {
        if let Fetched::Listing(saved) = fetched {
            lobby.saved = saved;
        }
        shell.confirm(done);
        Ok(then)
    })
}
