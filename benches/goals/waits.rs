//! The longest waits that the limits allow: very many projects, and very many secret ballots.

use std::path::Path;

use ladder_vote::Ballot;
use ladder_vote::internals::{SessionBench, VotingScreenBench};

use crate::measure::{Goal, race, report, report_time};
use crate::processes::{import, peak_mib};
use crate::{dense, write_csv};

pub fn run(folder: &Path) {
    let (ballots, session) = (folder.join("wide.csv"), folder.join("wide.toml"));
    write_csv(&ballots, &dense(500, 2000));
    import(&ballots, &session);
    let open = || VotingScreenBench::open(&session, 160, 45).unwrap();
    let mut screen = open();
    for (name, key) in [("replay", "r"), ("compare", "c")] {
        let visit = || {
            screen.press(key);
            screen.press("<Esc>");
        };
        let name = format!("Opening {name} against opening the session, 500 x 2,000");
        report_time(&name, race(visit, open), Goal::AtMost(3.0));
    }
    let minutes = folder.join("wide.xlsx");
    let peak = peak_mib(
        "ladder",
        &["export".as_ref(), session.as_ref(), "--output".as_ref(), minutes.as_ref()],
    );
    report("Its minutes as XLSX against 256 MiB", (peak, 256.0), "MiB", Goal::AtMost(1.0));

    let [large, small] = [20_000, 2_000].map(|voters| {
        let names: Vec<String> = (0..voters).map(|voter| format!("V{voter}")).collect();
        let (path, projects) = (folder.join(format!("secret-{voters}.toml")), &names[..10]);
        let rules = "format = 2\ntitle = 'Secret'\nbudget = 1000000\nballots = 'secret'";
        std::fs::write(&path, format!("{rules}\nprojects = {projects:?}\nvoters = {names:?}"))
            .unwrap();
        let sheet: Vec<Ballot> =
            dense(voters, 10).into_iter().map(|it| Ballot::new(it).unwrap()).collect();
        let session = SessionBench::open(&path).unwrap();
        move || assert!(session.add_sheet(&sheet))
    });
    report_time(
        "Ten times the rows: a sheet into a secret round",
        race(large, small),
        Goal::AtMost(15.0),
    );
}
