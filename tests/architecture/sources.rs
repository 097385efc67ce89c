//! The crate's files, and which of them each one uses. A re-export is followed to the file that
//! defines the name, so a `mod.rs` hides nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// A module's path, such as `["tui", "panels", "board"]`.
pub type Module = Vec<String>;

/// One file's text, without its unit tests.
#[derive(Default)]
pub struct Source {
    pub text: String,
    /// Each path that the file names, and whether the file only passes that on with `pub use`.
    paths: Vec<(Vec<String>, bool)>,
}

/// Every source file, by its module.
pub struct Crate(pub BTreeMap<Module, Source>);

impl Crate {
    pub fn read() -> Self {
        let mut files = Self(BTreeMap::new());
        files.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
        files
    }

    pub fn of(files: &[(&str, &str)]) -> Self {
        let module = |name: &str| name.split('/').map(str::to_owned).collect();
        Self(files.iter().map(|(name, text)| (module(name), Source::of(text))).collect())
    }

    /// Returns the files that `module` uses.
    pub fn used_by(&self, module: &Module) -> BTreeSet<Module> {
        let used = self.0[module].paths.iter().filter(|(_, is_passed_on)| !is_passed_on);
        used.filter_map(|(path, _)| self.resolve(module, path)).filter(|it| it != module).collect()
    }

    /// Returns files that use each other in a circle, if any do.
    pub fn circle(&self) -> Option<Vec<String>> {
        let mut left: BTreeMap<&Module, _> =
            self.0.keys().map(|it| (it, self.used_by(it))).collect();
        loop {
            let is_clear = |used: &BTreeSet<Module>| used.iter().all(|it| !left.contains_key(it));
            let Some((&clear, _)) = left.iter().find(|(_, used)| is_clear(used)) else { break };
            left.remove(clear);
        }
        let mut walk = vec![*left.keys().next()?];
        loop {
            let next = left[walk[walk.len() - 1]].iter().find(|it| left.contains_key(it))?;
            if let Some(start) = walk.iter().position(|&it| it == next) {
                return Some(walk[start..].iter().map(|it| it.join("/")).collect());
            }
            walk.push(next);
        }
    }

    fn add(&mut self, path: &Path, module: Module) {
        if path.is_file() {
            self.0.insert(module, Source::of(&fs::read_to_string(path).unwrap()));
            return;
        }
        for path in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            match path.file_stem().unwrap().to_str().unwrap() {
                "tests" | "main" => {}
                "mod" | "lib" => self.add(&path, module.clone()),
                name => self.add(&path, [&module[..], &[name.to_owned()]].concat()),
            }
        }
    }

    /// Returns the file that defines `path`, or `None` for a path into another crate.
    fn resolve(&self, from: &Module, path: &[String]) -> Option<Module> {
        let mut at = from.clone();
        for (place, part) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(part)].concat();
            match part.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ if place == 0 => return None,
                _ => {
                    let named = |(alias, _): &&(Vec<String>, bool)| {
                        alias.last() == Some(part) && alias != path
                    };
                    let mut aliases = self.0.get(&at)?.paths.iter().filter(named);
                    return aliases.find_map(|(alias, _)| self.resolve(&at, alias)).or(Some(at));
                }
            }
        }
        Some(at)
    }
}

impl Source {
    fn of(text: &str) -> Self {
        // Unit tests stand last in a file, and may use anything.
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut source = Self { text: text.to_owned(), ..Self::default() };
        source.scan(text.parse().unwrap());
        source
    }

    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let word = |place: usize| tokens.get(place).map(ToString::to_string).unwrap_or_default();
        let mut place = 0;
        while place < tokens.len() {
            let before = |back: usize| place.checked_sub(back).map(word).unwrap_or_default();
            match &tokens[place] {
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(_) if word(place + 1) == ":" && word(place + 2) == ":" => {
                    let is_passed_on =
                        before(1) == "use" && (before(2) == "pub" || before(3) == "pub");
                    let (paths, length) = paths_at(&tokens[place..]);
                    self.paths.extend(paths.into_iter().map(|path| (path, is_passed_on)));
                    place += length - 1;
                }
                _ => {}
            }
            place += 1;
        }
    }
}

/// Returns the paths of a tree such as `a::b::{c, d::e}`, and how many tokens it takes.
fn paths_at(tokens: &[TokenTree]) -> (Vec<Vec<String>>, usize) {
    let is = |token: &TokenTree, mark: char| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
    match tokens {
        [TokenTree::Ident(name), one, two, rest @ ..] if is(one, ':') && is(two, ':') => {
            let (tails, length) = paths_at(rest);
            let whole = |tail: Vec<String>| [vec![name.to_string()], tail].concat();
            (tails.into_iter().map(whole).collect(), 3 + length)
        }
        [TokenTree::Ident(name), ..] => (vec![vec![name.to_string()]], 1),
        [TokenTree::Group(group), ..] => {
            let inner: Vec<TokenTree> = group.stream().into_iter().collect();
            let items = inner.split(|token| is(token, ',')).filter(|item| !item.is_empty());
            (items.flat_map(|item| paths_at(item).0).collect(), 1)
        }
        _ => (vec![Vec::new()], 0),
    }
}
