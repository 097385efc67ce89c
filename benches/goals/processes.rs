//! Whole commands, and how time and memory grow. Memory is a child's peak resident size, on Linux.

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use ladder_vote::internals::{SessionBench, VotingScreenBench};

use crate::measure::{Goal, race, report, report_time};
use crate::{dense, write_csv};

const ROLE: &str = "LADDER_BENCH_ROLE";

/// In a child of the benchmark: does one piece of work and prints the memory that it took.
pub fn play_child() -> Option<ExitCode> {
    let role = env::var(ROLE).ok()?;
    let session = env::args_os().nth(1).unwrap();
    match &*role {
        "open" => drop(VotingScreenBench::open(session.as_ref(), 80, 24).unwrap()),
        "save" => SessionBench::open(session.as_ref()).unwrap().save().unwrap(),
        "jump" => assert!(SessionBench::open(session.as_ref()).unwrap().jump()),
        _ => assert!(ladder_vote::run() == ExitCode::SUCCESS),
    }
    print!("{}", fs::read_to_string("/proc/self/status").unwrap_or_default());
    Some(ExitCode::SUCCESS)
}

pub fn peak_mib(role: &str, arguments: &[&OsStr]) -> f64 {
    let output =
        Command::new(env::current_exe().unwrap()).env(ROLE, role).args(arguments).output().unwrap();
    assert!(output.status.success());
    let status = String::from_utf8_lossy(&output.stdout);
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
    });
    peak.map_or(f64::NAN, |kib| kib / 1024.0)
}

fn quietly(command: &mut Command) {
    assert!(command.stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap().success());
}

fn tally(ballots: &Path) {
    quietly(Command::new(env!("CARGO_BIN_EXE_ladder")).arg("tally").arg(ballots));
}

pub fn import(ballots: &Path, session: &Path) {
    fs::remove_file(session).ok();
    quietly(
        Command::new(env!("CARGO_BIN_EXE_ladder"))
            .arg("import")
            .arg(ballots)
            .arg("--output")
            .arg(session),
    );
}

pub fn run(folder: &Path, lodz: Option<&Path>) {
    if let Some(lodz) = lodz {
        let sort =
            || quietly(Command::new("sort").env("LC_ALL", "C").arg("--parallel=1").arg(lodz));
        report_time(
            "`ladder tally` on Łódź against `sort`",
            race(|| tally(lodz), sort),
            Goal::AtMost(3.0),
        );
        report(
            "Its memory against 64 MiB",
            (peak_mib("ladder", &["tally".as_ref(), lodz.as_ref()]), 64.0),
            "MiB",
            Goal::AtMost(1.0),
        );
    }

    let [large, small] = [200_000, 20_000].map(|voters| {
        let ballots = folder.join(format!("{voters}.csv"));
        write_csv(&ballots, &dense(voters, 10));
        (ballots.clone(), ballots.with_extension("toml"))
    });
    let grows = |work: &str, times: (f64, f64), memory: &dyn Fn(&Path, &Path) -> f64| {
        report_time(&format!("Ten times the ballots: {work}"), times, Goal::AtMost(15.0));
        report(
            "Its memory",
            (memory(&large.0, &large.1), memory(&small.0, &small.1)),
            "MiB",
            Goal::AtMost(12.0),
        );
    };
    grows(
        "import",
        race(|| import(&large.0, &large.1), || import(&small.0, &small.1)),
        &|ballots, session| {
            fs::remove_file(session).unwrap();
            peak_mib(
                "ladder",
                &["import".as_ref(), ballots.as_ref(), "--output".as_ref(), session.as_ref()],
            )
        },
    );
    grows("tally", race(|| tally(&large.0), || tally(&small.0)), &|ballots, _| {
        peak_mib("ladder", &["tally".as_ref(), ballots.as_ref()])
    });
    let open = |session: &Path| VotingScreenBench::open(session, 80, 24).unwrap();
    grows("open", race(|| open(&large.1), || open(&small.1)), &|_, session| {
        peak_mib("open", &[session.as_ref()])
    });

    let [mut one, mut other] =
        [&large.1, &small.1].map(|session| SessionBench::open(session).unwrap());
    let (saves, jumps) = (
        race(|| one.save().unwrap(), || other.save().unwrap()),
        race(|| one.jump(), || other.jump()),
    );
    drop((one, other));
    grows("save", saves, &|_, session| peak_mib("save", &[session.as_ref()]));
    grows("a jump in replay", jumps, &|_, session| peak_mib("jump", &[session.as_ref()]));
}
