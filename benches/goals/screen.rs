//! From a slider key to a finished frame.

use std::path::Path;

use ladder_vote::internals::VotingScreenBench;

use crate::measure::{Goal, race, report_time};
use crate::processes::import;
use crate::{dense, write_csv};

/// Back and forth, a key for each call. Each key changes the draft, and so the count.
pub fn slide(mut screen: VotingScreenBench) -> impl FnMut() {
    screen.press("L");
    let mut keys = ["l", "h"].into_iter().cycle();
    move || {
        screen.press(keys.next().unwrap());
    }
}

pub fn run(folder: &Path, lodz: Option<&Path>) {
    let (ballots, session) = (folder.join("committee.csv"), folder.join("committee.toml"));
    write_csv(&ballots, &dense(50, 20));
    import(&ballots, &session);
    for (width, height) in [(80, 24), (160, 45)] {
        let open = |session: &Path| VotingScreenBench::open(session, width, height).unwrap();
        let key = slide(open(&session));
        let copy = folder.join("copy.toml");
        std::fs::copy(&session, &copy).unwrap();
        let mut still = open(&copy);
        still.press("L");
        report_time(
            &format!("Key to frame against drawing alone, 50 x 20, {width}x{height}"),
            race(key, || still.draw()),
            Goal::AtMost(3.0),
        );
        if let Some(lodz) = lodz {
            let city = folder.join("lodz.toml");
            import(lodz, &city);
            report_time(
                &format!("Key to frame, Łódź against 50 x 20, {width}x{height}"),
                race(slide(open(&city)), slide(open(&session))),
                Goal::AtMost(10.0),
            );
        }
    }
}
