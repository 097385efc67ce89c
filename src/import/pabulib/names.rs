//! Gives every project of an election a distinct name.

use foldhash::{HashMap, HashMapExt};

use crate::import::ballot_file::MAX_STEM_LENGTH;
use crate::import::problem::PabulibProblem;
use crate::text::words::shorten;
use crate::text::{Name, fold};

/// A project with no name goes by its id, and projects that share a name get their ids added.
pub(super) fn distinct_names(projects: &[(String, String)]) -> Result<Vec<Name>, PabulibProblem> {
    let name_of = |(id, name): &(String, String)| {
        Name::new(&shorten(name, MAX_STEM_LENGTH)).or_else(|_| Name::new(id))
    };
    let names: Vec<Name> = projects
        .iter()
        .map(name_of)
        .collect::<Result<_, _>>()
        .map_err(PabulibProblem::ProjectName)?;
    let mut uses: HashMap<String, usize> = HashMap::new();
    let keys: Vec<String> = names.iter().map(|name| name.key().into_owned()).collect();
    for key in &keys {
        *uses.entry(key.clone()).or_default() += 1;
    }
    let mut distinct = Vec::with_capacity(names.len());
    for (place, (name, (id, _))) in names.iter().zip(projects).enumerate() {
        let mut text = name.to_string();
        if uses[&keys[place]] > 1 {
            text = format!("{name} ({})", shorten(id, 40));
            while uses.insert(fold(&text).into_owned(), 2).is_some() {
                text = format!("{text} #{}", place + 1);
            }
        }
        distinct.push(Name::new(&text).map_err(PabulibProblem::ProjectName)?);
    }
    Ok(distinct)
}
