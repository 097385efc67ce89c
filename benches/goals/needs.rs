//! A round with needs and interests against a plain one with the same ballots.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use ladder_vote::internals::{SessionBench, VotingScreenBench};

use crate::dense;
use crate::measure::{Goal, race, report_time};
use crate::screen::slide;

/// One member in so many has an interest.
const INTERESTED: usize = 5;

struct Round {
    requests: Vec<u64>,
    ballots: Vec<Vec<u64>>,
}

impl Round {
    /// The requests come to three times the budget, and members fund their favourites in full.
    fn realistic(voters: usize, projects: usize) -> Self {
        let mut random = Rng::with_seed(1);
        let requests: Vec<u64> = (0..projects).map(|_| random.u64(10..200)).collect();
        let appeal: Vec<u64> = (0..projects).map(|_| random.u64(..60)).collect();
        let ballot = |_| {
            let mut favourites: Vec<usize> = (0..projects).collect();
            favourites.sort_by_cached_key(|&project| appeal[project] + random.u64(..100));
            let (mut ballot, mut left) = (vec![0; projects], requests.iter().sum::<u64>() / 3);
            for project in favourites {
                ballot[project] = requests[project].min(left);
                left -= ballot[project];
            }
            ballot
        };
        let ballots = (0..voters).map(ballot).collect();
        Self { requests, ballots }
    }

    /// Nearly all votes differ, so nearly every need has a backing of its own.
    fn dense(voters: usize, projects: usize) -> Self {
        let mut ballots = dense(voters, projects);
        for (voter, ballot) in ballots.iter_mut().enumerate().step_by(INTERESTED) {
            ballot[voter + 1] += std::mem::take(&mut ballot[voter]);
        }
        let highest = |project: usize| ballots.iter().map(|it| it[project]).max().unwrap();
        Self { requests: (0..projects).map(highest).collect(), ballots }
    }

    /// Writes a session. With `need`, two projects in three have the need that it gives for their
    /// request, and some members have an interest.
    fn save(&self, path: PathBuf, need: Option<&mut dyn FnMut(u64) -> u64>) -> PathBuf {
        let names = |letter: char, count: usize| {
            (0..count).map(|it| format!("{letter}{it}")).collect::<Vec<_>>()
        };
        let mut text = format!(
            "format = 3\ntitle = \"Invented\"\nshortfall = \"whole\"\nbudget = {}\n\
             projects = {:?}\nvoters = {:?}\n[maximums]\n",
            self.ballots[0].iter().sum::<u64>(),
            names('P', self.requests.len()),
            names('V', self.ballots.len())
        );
        let requests = self.requests.iter().enumerate();
        requests
            .clone()
            .for_each(|(project, request)| _ = writeln!(text, "P{project} = {request}"));
        if let Some(need) = need {
            text += "[needs]\n";
            for (project, &request) in requests.filter(|(project, _)| project % 3 > 0) {
                _ = writeln!(text, "P{project} = {}", need(request));
            }
            text += "[interests]\n";
            for (voter, ballot) in
                self.ballots.iter().enumerate().skip(INTERESTED).step_by(INTERESTED)
            {
                let unfunded = ballot.iter().position(|&amount| amount == 0).unwrap();
                _ = writeln!(text, "V{voter} = [\"P{unfunded}\"]");
            }
        }
        let event = format!(
            "[[event]]\nkind = \"import\"\nprojects = {:?}\n",
            names('P', self.requests.len())
        );
        text += &event;
        text += "rows = '''\n";
        for (voter, ballot) in self.ballots.iter().enumerate() {
            let amounts: Vec<String> = ballot.iter().map(u64::to_string).collect();
            _ = writeln!(text, "V{voter} | {}", amounts.join(" "));
        }
        fs::write(&path, text + "'''\n").unwrap();
        path
    }
}

pub fn run(folder: &Path) {
    let mut random = Rng::with_seed(2);
    let mut half_or_all = |request: u64| request / random.u64(1..=2);
    let committee = Round::realistic(35, 30);
    let needs = committee.save(folder.join("needs.toml"), Some(&mut half_or_all));
    let plain = committee.save(folder.join("plain.toml"), None);
    for (width, height) in [(80, 24), (160, 45)] {
        let key = |session: &Path| slide(VotingScreenBench::open(session, width, height).unwrap());
        report_time(
            &format!(
                "Key to frame with needs and interests against plain, 35 x 30, {width}x{height}"
            ),
            race(key(&needs), key(&plain)),
            Goal::AtMost(1.5),
        );
    }

    let count = |name: &str, round: &Round, need: &mut dyn FnMut(u64) -> u64| {
        let needs = SessionBench::open(&round.save(folder.join("needs.toml"), Some(need))).unwrap();
        let plain = SessionBench::open(&round.save(folder.join("plain.toml"), None)).unwrap();
        report_time(name, race(|| needs.count(), || plain.count()), Goal::AtMost(5.0));
    };
    let name = "Count with needs and interests against plain, 100 x 2,000";
    count(name, &Round::realistic(100, 2000), &mut half_or_all);
    let mut small = |request: u64| request / random.u64(3..200);
    count("The same, dense", &Round::dense(100, 2000), &mut small);
}
