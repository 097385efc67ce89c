//! A whole hall opening its links and casting at once, on loopback.

use std::path::Path;
use std::process::Command;
use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use ladder_vote::internals::{SessionBench, TestPhone, VotingScreenBench};

use crate::measure::{Goal, median, report_time, seconds};

const PHONES: usize = 500;
const ROUNDS: usize = 9;
/// A key that is held down repeats about this fast.
const KEY_REPEAT: Duration = Duration::from_millis(15);

pub fn run(folder: &Path) {
    let (path, names) = (
        folder.join("hall.toml"),
        (0..PHONES).map(|it| format!("Member {it}")).collect::<Vec<_>>(),
    );
    let mut times: [Vec<f64>; 4] = Default::default();
    for _ in 0..ROUNDS {
        std::fs::remove_file(&path).ok();
        let mut new = Command::new(env!("CARGO_BIN_EXE_ladder"));
        new.arg("new").arg(&path).args(["--budget", "9000", "--voter", "Chair"]);
        new.args((0..9).map(|it| format!("--project=Project {it}")))
            .args(names.iter().map(|it| format!("--voter={it}")));
        new.output().unwrap();

        let mut screen = VotingScreenBench::open(&path, 160, 45).unwrap();
        let links = screen.invite(&path).unwrap();
        screen.press("L");
        let mut keys = ["l", "h"].into_iter().cycle();
        let mut key = || {
            thread::sleep(KEY_REPEAT);
            seconds(&mut || screen.press(keys.next().unwrap()))
        };
        let gun = &Barrier::new(PHONES + 1);
        thread::scope(|scope| {
            let cast = |member: usize, link: &str| {
                let amounts: Vec<String> =
                    (0..9).map(|it| ((member * it) % 900 + 1).to_string()).collect();
                let fields: Vec<_> = amounts.iter().map(|it| ("amount", it.as_str())).collect();
                let mut phone = TestPhone::new(link);
                gun.wait();
                phone.open("").submit(&[]).submit(&fields).submit(&[]).sees("is saved");
                Instant::now()
            };
            // The first link is the chair's, who is at the keyboard.
            let casting: Vec<_> = links[1..]
                .iter()
                .enumerate()
                .map(|(member, link)| scope.spawn(move || cast(member, link)))
                .collect();
            let start = Instant::now();
            gun.wait();
            while !casting.iter().all(thread::ScopedJoinHandle::is_finished) {
                times[2].push(key());
            }
            let last = casting.into_iter().map(|it| it.join().unwrap()).max().unwrap();
            times[0].push((last - start).as_secs_f64());
        });
        times[3].extend((0..10).map(|_| key()));
        drop(screen);
        let mut session = SessionBench::open(&path).unwrap();
        times[1].push(seconds(&mut || (0..PHONES).for_each(|_| session.save().unwrap())));
    }
    let [casting, saving, busy, idle] = times.map(median);
    report_time(
        "500 members opening their links and casting at once, against 500 saves",
        (casting, saving),
        Goal::AtMost(1.0),
    );
    report_time("Key to frame meanwhile, against idle", (busy, idle), Goal::AtMost(2.0));
}
