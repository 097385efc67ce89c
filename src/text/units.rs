//! The ways in which people write a currency or a unit of time.

use super::name::fold;

pub const CURRENCY_SIGNS: &str = "$€£¥₹₽₩₺₪₴₦₫฿₱￥";
pub(super) const HOURS: &[&str] = &["hours", "hour", "hrs", "hr", "h", "std", "stunden", "heures"];
pub(super) const MINUTES: &[&str] = &["minutes", "minute", "mins", "min", "m"];

/// Each row holds a unit's usual name, and then its other spellings.
const UNITS: &[&[&str]] = &[
    HOURS,
    MINUTES,
    &["EUR", "€", "euro", "euros"],
    &["GBP", "£", "pound", "pounds"],
    &["USD", "$", "us$", "dollar", "dollars"],
    &["CAD", "$", "c$", "ca$", "dollar", "dollars"],
    &["AUD", "$", "a$", "au$", "dollar", "dollars"],
    &["NZD", "$", "nz$", "dollar", "dollars"],
    &["MXN", "$", "peso", "pesos"],
    &["BRL", "r$", "real", "reais"],
    &["CHF", "fr", "fr.", "franc", "francs", "franken"],
    &["SEK", "kr", "kr.", "kronor"],
    &["NOK", "kr", "kr.", "kroner"],
    &["DKK", "kr", "kr.", "kroner"],
    &["PLN", "zł", "zl"],
    &["CZK", "kč"],
    &["HUF", "ft"],
    &["RON", "lei"],
    &["JPY", "¥", "円", "yen"],
    &["CNY", "¥", "元", "yuan"],
    &["INR", "₹", "rs", "rs.", "rupee", "rupees"],
    &["ZAR", "r", "rand"],
];

fn units_spelt(word: &str) -> impl Iterator<Item = &'static [&'static str]> {
    let spells = move |unit: &&[&str]| unit.iter().any(|known| known.eq_ignore_ascii_case(word));
    UNITS.iter().copied().filter(spells)
}

/// Returns whether the word is any spelling of a known currency.
pub fn is_currency(word: &str) -> bool {
    units_spelt(word).any(|unit| ![HOURS, MINUTES].contains(&unit))
}

/// Returns whether the word is the code of a known currency, in either case.
pub fn is_currency_code(word: &str) -> bool {
    is_currency(word) && units_spelt(word).any(|unit| unit[0].eq_ignore_ascii_case(word))
}

/// Returns every way to write `unit` beside a number, in lower case, the longest first.
pub(super) fn spellings(unit: &str) -> Vec<String> {
    let is_code = unit.len() == 3 && unit.bytes().all(|byte| byte.is_ascii_uppercase());
    let unit = fold(unit);
    let mut all: Vec<String> = units_spelt(&unit).flatten().map(|it| it.to_lowercase()).collect();
    // No sign can be called wrong where the currency is not known.
    if unit.is_empty() || (is_code && all.is_empty()) {
        all.extend(CURRENCY_SIGNS.chars().map(String::from));
    }
    if !unit.is_empty() {
        all.extend(unit.strip_suffix('s').filter(|one| one.len() > 1).map(str::to_owned));
        all.extend([format!("{unit}s"), unit.into_owned()]);
    }
    all.sort_by_key(|spelling| std::cmp::Reverse(spelling.len()));
    all
}

/// Returns the unit that an amount names, such as `GBP` for `£48,500`. A sign that several
/// currencies share is returned as it is.
pub fn unit_named_in(amount: &str) -> Option<String> {
    let amount = fold(amount);
    let before = amount.split(char::is_numeric).next()?.trim();
    let after = amount.rsplit(char::is_numeric).next()?.trim();
    // On its own, `m` is a million.
    let mut words = [before, after, after.trim_start_matches(['k', 'm']).trim()].into_iter();
    words.find_map(|word| match units_spelt(word).collect::<Vec<_>>()[..] {
        _ if matches!(word, "" | "m") => None,
        [] => CURRENCY_SIGNS.contains(word).then(|| word.to_owned()),
        [only] => Some(only[0].to_owned()),
        _ => Some(word.to_owned()),
    })
}
