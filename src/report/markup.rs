//! This module fills the templates in `assets/`. Every value is escaped, and an undefined name is
//! an error.

use std::sync::LazyLock;

use minijinja::{Environment, UndefinedBehavior, Value};

macro_rules! assets {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../assets/", $name)))),*]
    };
}

const ASSETS: [(&str, &str); 12] = assets!(
    "cards.html",
    "letters.html",
    "minutes.css",
    "minutes.html",
    "paper.html",
    "phone/ballot.html",
    "phone/ballot.js",
    "phone/items.html",
    "phone/page.css",
    "phone/page.html",
    "phone/page.js",
    "phone/receipt.js"
);

static TEMPLATES: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let mut templates = Environment::new();
    templates.set_undefined_behavior(UndefinedBehavior::Strict);
    templates.set_formatter(|page, _, value| Ok(page.write_str(&escaped(&value.to_string()))?));
    templates.set_loader(|name| Ok(ASSETS.iter().find(|it| it.0 == name).map(|it| it.1)));
    templates
});

/// A template failed to render, which is a bug in Ladder.
#[derive(Debug, thiserror::Error)]
#[error("Ladder could not write the page, by a fault of its own ({0}); use another format")]
pub struct MarkupError(#[from] minijinja::Error);

pub fn fill(template: &str, values: Value) -> Result<String, MarkupError> {
    Ok(TEMPLATES.get_template(template)?.render(values)?)
}

/// Escapes text for HTML. minijinja would also escape `/`, so a search of the file for a name such
/// as `A/V` would find nothing.
fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '"' => escaped.push_str("&#34;"),
            '&' => escaped.push_str("&#38;"),
            '\'' => escaped.push_str("&#39;"),
            '<' => escaped.push_str("&#60;"),
            '>' => escaped.push_str("&#62;"),
            _ => escaped.push(letter),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use minijinja::context;

    use super::*;

    #[test]
    fn text_stays_text_and_a_missing_value_is_an_error() {
        let page =
            |template: &str| TEMPLATES.render_str(template, context! { name => "<'A/V' & \"B\">" });
        assert_eq!(page("{{ name }}").unwrap(), "&#60;&#39;A/V&#39; &#38; &#34;B&#34;&#62;");
        assert!(page("{{ nmae }}").is_err() && page("{% if nmae %}{% endif %}").is_err());
    }
}
