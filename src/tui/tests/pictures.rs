//! The pictures in the README are real frames. `LADDER_PICTURES=write cargo test pictures` redraws
//! them.

use std::path::Path;
use std::{env, fs};

use super::{Laptop, svg};

#[test]
fn the_pictures_show_todays_screens() {
    for (name, example, (width, height), keys) in [
        ("voting", "grants", (150, 26), "3000<Enter>2500<Enter>1500<Enter>3000<Enter>2000<Up><Up>"),
        ("explain", "paper", (96, 28), "e<End><Down><Down>"),
    ] {
        let picture =
            svg::picture(&Laptop::example(example).resize(width, height).press(keys).frame);
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("assets/{name}.svg"));
        if env::var_os("LADDER_PICTURES").is_some() {
            fs::write(&path, &picture).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap() == picture,
            "{name}.svg is stale: run LADDER_PICTURES=write cargo test pictures"
        );
    }
}
