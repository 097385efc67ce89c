use super::{assert_refused, notices, try_read, understood, understood_with};
use crate::import::{DateOrder, Options};
use crate::text::DecimalMark;

const CLEAN: &str = "Library Café; Ana 1/8 7/8; Ben 1 0";

#[test]
fn ordinary_files_read_like_the_clean_one() {
    for text in [
        "voter,Library,Café\nAna,12.5,87.5\nBen,100,0\n",
        "\u{feff}voter;Library;Cafe\u{301}\r\nAna;12,5;87,5\r\nBen;100;\r\n",
        "sep=|\nvoter|Library|Café\nAna|1|7\nBen|8|-",
        "voter\tLibrary\tCafé\rAna\t12.5%\t87.5 %\rBen\t100%\t0%",
        "Budget vote, 2026\n\nvoter;Library;Café\nAna;12,5;87,5\nBen;100;0",
        "Budget vote,,\nBudget,12000,\n,,\nvoter,Library,Café\nAna,1,7\n,,\nBen,8,0\n,,\n",
        ",,,,\n,Name , Library,, \"Café\"\n, Ana , 1 ,,7\n,Ben,\u{a0}8,,0",
        "voter,Library,Café\nAna,１２．５,８７．５\nBen,８,0",
        "voter,Library,Café\nCost,5,3\nExample,4,4\nAna,1,7\nBen,8,0",
        ",Library,Café\nAna,1,7\nBen,8,0",
        "voter,Library,Café\nAna,$250,\"$1,750\"\nBen,\"$2,000\", $ -   ",
        "voter;Library;Café\nAna;250,00 €;1.750,00 €\nBen;2.000,00 €;- €",
        "voter;Library;Café\nAna;250;1 750\nBen;2\u{202f}000;–",
        "voter,Library,Café\nAna,1.25E-01,.875\nBen,1e0,0",
        "voter,Library,Café,Total\nAna,1,7,8\nBen,8,0,8\nTotal,9,7,16\nAverage,4.5,3.5,8",
        "Name;Library;Café;Summe\nAna;1;7;8\nBen;8;0;8\nSumme;9;7;16",
        "voter,Library,Café,\nAna,1,7,8\nBen,8,0,8\n,9,7,16\nSource: the treasurer",
        "Timestamp,Email Address,Your name,Split [Library],Split [Café],Any comments?\n\
         3/4/2026 10:00:00,a@example.org,Ana,1,7,\"Two\nlines, here\"\n3/4/2026 11:00:00,b@example.org,Ben,8,0,",
        "ID,Start time,Completion time,Email,Name,Last modified time,Library,Café\n\
         1,3/4/26 10:00,3/4/26 10:02,anonymous,Ana,,1,7\n2,3/4/26 11:00,3/4/26 11:01,anonymous,Ben,,8,0",
        ",voter,Library,Café\n0,Ana,1,7\n1,Ben,8,0",
        "voter,Library,Café\nAna,1,7\nvoter,Library,Café\nBen,8,0",
        "Amount,PROJECT,Voter\n1,Library,Ana\n3,Café,Ana\n8,library,Ben\n4,Cafe\u{301},ana\n16,,Total",
    ] {
        assert_eq!(understood(text), CLEAN, "{text}");
    }
    assert_eq!(understood(b"voter,Library,Caf\xe9\nAna,1,7\nBen,8,0"), CLEAN);
}

#[test]
fn flags_settle_the_shape() {
    let name = |name: &str| Some(name.to_owned());
    let turned = Options { transpose: Some(true), ..Options::default() };
    assert_eq!(
        understood_with(
            "Our vote\nproject,Ana,Ben,Total\nLibrary,1,8,9\nCafé,7,0,7\nTotal,8,8,16",
            &turned
        ),
        CLEAN
    );
    assert!(
        try_read("project,Ana,Ben\nLibrary,1,8\nCafé,7,x", &turned)
            .unwrap_err()
            .contains("cell C3")
    );
    let skipping = Options { skip_columns: vec!["age".into(), "E".into()], ..Options::default() };
    assert_eq!(
        understood_with("voter,Age,Library,Café\nAna,31,1,7,x\nBen,64,8,0", &skipping),
        CLEAN
    );
    let long = Options {
        voter_column: name("Who"),
        project_column: name("What"),
        amount_column: name("Much"),
        ..Options::default()
    };
    assert_eq!(
        understood_with("What,Who,Much,Why\nLibrary,Ana,1,x\nCafé,Ana,7,\nLibrary,Ben,2,", &long),
        CLEAN
    );
}

#[test]
fn names_that_only_sound_like_something_else_are_kept() {
    assert_eq!(
        understood("voter,Notes,Email,Total Recall,Time\nAna,1,1,1,1\nSum,2,0,0,0\nMean,0,0,0,3"),
        "Notes Email Total Recall Time; Ana 1/4 1/4 1/4 1/4; Sum 1 0 0 0; Mean 0 0 0 1"
    );
    assert_eq!(
        understood("First name,Last name,A,B\nAna,Lee,1,0\nAna,Roy,0,1"),
        "A B; Ana Lee 1 0; Ana Roy 0 1"
    );
    assert_eq!(
        understood("voter,Yes,No,Left\nAna,2,1,1\nBen,0,3,1"),
        "Yes No Left; Ana 1/2 1/4 1/4; Ben 0 3/4 1/4"
    );
    assert_eq!(
        understood("Ballot,A,B,Anything else?\n1,5,0,\n2,5,0,\n3,0,5,"),
        "A B; 1 1 0; 2 1 0; 3 0 1"
    );
    assert_eq!(understood("voter,2025,2026\n17,1,3\n18,1,1"), "2025 2026; 17 1/4 3/4; 18 1/2 1/2");
    assert_eq!(
        understood("voter,A,B,C\nAna,25,25,50\nBen,10,40,50"),
        "A B C; Ana 1/4 1/4 1/2; Ben 1/10 2/5 1/2"
    );
    assert_eq!(
        understood("voter,A,Unloved\nMaria de la Cruz,1,\n'=1+1,1,"),
        "A Unloved; Maria de la Cruz 1 0; =1+1 1 0"
    );
}

#[test]
fn a_chance_total_takes_nothing_from_a_plain_sheet() {
    assert_eq!(understood("voter,A,B,Media\nAna,10,70,80"), "A B Media; Ana 1/16 7/16 1/2");
    assert_eq!(
        understood("voter,A,B\nSum,30,30\nKim,30,10\nJo,10,30"),
        "A B; Sum 1/2 1/2; Kim 3/4 1/4; Jo 1/4 3/4"
    );
    let sheet = "Name,Garden,Media,Library\nKim,20,40,10\nDev,0,70,10\nFay,10,30,20\nMin,50,40,0\n\
                 Cara,10,30,30\nJo,70,10,20\nHal,10,40,20\nBen,10,30,30\nSom,10,30,20";
    assert!(understood(sheet).starts_with("Garden Media Library; Kim 2/7 4/7 1/7"));
    assert_refused(
        "Resident,Trees,Cards,Garden,Club\nBen,1500,2500,8000,0\nSom,2500,7000,2500,0\nDev,3500,1500,7000,500",
        &["--keep-column"],
    );
    assert_eq!(
        understood("voter,A,B,Total points\nAna,1,1,2\nPrice,1,3,4\nTotal votes,2,4,6"),
        "A B; Ana 1/2 1/2; Price 1/4 3/4"
    );
}

#[test]
fn weights_abstentions_and_odd_totals_are_reported() {
    let text = "voter,Weight,A,B,Comments\nAna,3,50,50,fine\nBen,,10,90,\nChloe,1,,,\nDev,1,5,50,";
    assert_eq!(
        understood(text),
        "A B; Ana x3 1/2 1/2; Ben 1/10 9/10; Chloe abstains; Dev 1/11 10/11"
    );
    let notices = notices(text);
    for part in [
        "3 ballots over 2 projects",
        "\"Comments\" (column E) as comments",
        "no amounts: Chloe",
        "Dev (row 5, total 55)",
    ] {
        assert!(notices.contains(part), "{notices}");
    }
}

#[test]
fn projects_that_differ_only_in_punctuation_are_pointed_out() {
    let notices =
        notices("voter,project,amount\nAna,Youth theatre,1\nBen,Youth-theatre.,1\nBen,Pond,1");
    assert!(
        notices.contains("\"Youth theatre\" and \"Youth-theatre.\" were read as different"),
        "{notices}"
    );
}

#[test]
fn the_number_style_is_decided_once_and_asked_only_if_it_matters() {
    let open = "voter;A;B\nAna;1.500;500";
    assert_refused(open, &["cell B2", "1.500", "--decimal"]);
    let with = |mark: DecimalMark| {
        understood_with(open, &Options { decimal: Some(mark), ..Options::default() })
    };
    assert_eq!(
        [with(DecimalMark::Comma), with(DecimalMark::Point)],
        ["A B; Ana 3/4 1/4", "A B; Ana 3/1003 1000/1003"]
    );
    assert_eq!(
        understood("voter;A;B\nAna;1.500;500\nBen;0,5;0,5"),
        "A B; Ana 3/4 1/4; Ben 1/2 1/2"
    );
    assert_eq!(understood("voter;A;B\nAna;1.500;4.500"), "A B; Ana 1/4 3/4");
    assert_refused("voter;A;B\nAna;1.5;1\nBen;1,5;1", &["cell B3", "cell B2"]);
    assert_eq!(
        understood("voter,A,B\nAna,0.1,0.20000000000000000001"),
        "A B; Ana 10000000000000000000/30000000000000000001 \
         20000000000000000001/30000000000000000001"
    );
}

#[test]
fn the_later_answer_counts_only_if_timestamps_show_it() {
    assert_refused(
        "voter,A,B\nAna,1,0\nBen,1,1\n\n ANA ,0,1",
        &["row 2 and row 5", "more than once"],
    );
    let twice = |first: &str, second: &str| {
        format!("Timestamp,voter,A,B\n{first},Ana,1,0\n{second},Ana,0,1")
    };
    assert_eq!(understood(twice("3/4/2026 1:00 PM", "3/4/2026 11:00 AM")), "A B; Ana 1 0");
    assert_eq!(understood(twice("28/02/2026 10:00", "01/03/2026 09:00")), "A B; Ana 0 1");
    assert_refused(twice("2026-03-04 10:00", "2026-03-04 10:00"), &["no timestamp shows"]);
    assert_refused(twice("01/02/2026", "02/01/2026"), &["--date-order"]);
    let american = Options { date_order: Some(DateOrder::MonthFirst), ..Options::default() };
    assert_eq!(understood_with(twice("01/02/2026", "02/01/2026"), &american), "A B; Ana 0 1");
}

#[test]
fn what_cannot_be_read_is_never_guessed() {
    assert_refused(
        "voter,A,B\nAna,5O,50\nBen,-1,(2)\nChloe,1,n/a",
        &["4 problems", "B2: \"5O\"", "B3: \"-1\" is negative", "C3", "C4"],
    );
    assert_refused("voter,A,B\nAna,50%,3000", &["cell C2", "percentage"]);
    assert_refused("voter,A,B\nAna,12,5,87,5\nBen,1,1", &["cell D2", "no heading"]);
    assert_refused("voter,A,a\nAna,1,1", &["same heading"]);
    assert_refused("Ana,50,50\nBen,10,90", &["looks like a ballot"]);
    assert_refused(
        "Project,Ana,Ben\nLibrary,53,21\nGarden,50,80",
        &["--transpose", "--no-transpose"],
    );
    assert_refused("A,B,C\n17,3,4\n23,1,9", &["--voter-column A", "--keep-column A"]);
    assert_refused("voter,A,B\nAna,1,9\n,9,1\nBen,1,9", &["row 3", "no voter"]);
    assert_refused(
        "voter,A,Comments\nAna,1,\"oops\nBen,1,\nChloe,1,\"fine\"",
        &["line 2", "never closes"],
    );
    assert_refused("voter,weight,A\nAna,1.5,1\nBen,0,1", &["B2", "B3", "not a weight"]);
    assert_refused("voter,A\nAna,1234567890123456", &["too many digits"]);
    assert_refused("voter,project,amount\nAna,A,12,5\nAna,B,1", &["cell D2", "more cells"]);
    assert_refused("voter,project,EUR\nAna,The new roof,5", &["--amount-column"]);
    assert_refused("voter,A,B\nAna,5O,50", &["cell B2"]);
    assert_refused("voter,A,B,C\nAna,50,50,\nBen,20,80,\nCy,30,70,\nDi,40,50,ten", &["cell D5"]);
    assert_refused("", &["empty"]);
    assert_refused("voter,A,B\n", &["no ballots"]);
    assert_refused(format!("voter,A\n{}", "Ana,5O\n".repeat(40)), &["40 problems", "and 25 more"]);
}

#[test]
fn the_limits_are_refused_by_name() {
    let header: Vec<String> = (0..2001).map(|project| format!("P{project}")).collect();
    assert_refused(
        format!("voter,{}\nAna{}", header.join(","), ",1".repeat(2001)),
        &["2,000 projects"],
    );
    assert_refused(format!("voter,A\n{}", "a,1\n".repeat(502_000)), &["500,000 ballots"]);
}

#[test]
fn numbers_that_the_separator_has_cut_up_are_refused() {
    let sheet = |row: &str| format!("voter,Lib,Gar,The\nAna,{row}\nBen,,,\nCy,,,");
    for row in ["60.000,00,40.000,00,", "60,000,40,000,", "99,500,500,0", "60,000,40,000,0"] {
        assert_refused(sheet(row), &["row 2", "uotes around numbers"]);
    }
    let quoted = sheet("\"60.000,00\",\"40.000,00\",");
    assert!(understood(quoted).starts_with("Lib Gar The; Ana 3/5 2/5 0"));
}
