//! Lists the columns that form and voting tools add to their exports. They are never projects. A
//! changed or translated export is still read if its ballots share a total.

use super::headed_table::HeadedTable;
use crate::import::grid::GridRow;
use crate::import::preview::ColumnRole;
use crate::text::fold;

/// An exporter's signature is looked for among this many headings.
const MAX_HEADINGS: usize = 300;

/// A form or voting tool whose exports are recognised by their headings.
pub struct KnownFormTool {
    pub name: &'static str,
    /// An export has all of these headings, which are written in lower case.
    signature: &'static [&'static str],
    /// The tool may also add these headings, which are separated by commas.
    others: &'static str,
    /// An answer is a test of the form if it has one of these entries under this heading.
    preview_marks: &'static [(&'static str, [&'static str; 2])],
}

const EXPORTERS: &[KnownFormTool] = &[
    KnownFormTool {
        name: "Qualtrics",
        signature: &["startdate", "enddate", "status", "progress"],
        others: "ipaddress,duration (in \
                 seconds),finished,recordeddate,responseid,recipientlastname,recipientfirstname,\
                 recipientemail,externalreference,locationlatitude,locationlongitude,\
                 distributionchannel,userlanguage",
        preview_marks: &[
            ("status", ["1", "Survey Preview"]),
            ("distributionchannel", ["preview", "test"]),
        ],
    },
    KnownFormTool {
        name: "SurveyMonkey",
        signature: &["respondent id", "collector id"],
        others: "start date,end date,ip address,email address,first name,last name,custom data 1",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Microsoft Forms",
        signature: &["id", "start time", "completion time"],
        others: "email,name,total points,quiz feedback,last modified time",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Google Forms",
        signature: &["timestamp", "email address", "score"],
        others: "",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "LimeSurvey",
        signature: &["submitdate", "lastpage", "startlanguage"],
        others: "id,token,seed,startdate,datestamp,ipaddr,refurl,interviewtime",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "LimeSurvey",
        signature: &["date submitted", "last page", "start language"],
        others: "response id,seed,date started,date last action,ip address,referrer url,total time",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Typeform",
        signature: &["start date (utc)", "submit date (utc)", "network id"],
        others: "#,response type,stage date (utc),tags,ending",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Nextcloud Forms",
        signature: &["user id", "user display name", "timestamp"],
        others: "submission id",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Loomio",
        signature: &["id", "poll_id", "voter_id", "reason_format"],
        others: "voter_name,member_title,delegate,created_at,updated_at,reason",
        preview_marks: &[],
    },
    KnownFormTool {
        name: "Snapshot",
        signature: &["address", "voting_power", "author_ipfs_hash"],
        others: "timestamp,date_utc,reason",
        preview_marks: &[],
    },
];

impl KnownFormTool {
    pub fn of(table: HeadedTable<'_>) -> Option<&'static Self> {
        let headings: Vec<_> =
            table.header.cells().take(MAX_HEADINGS).map(|cell| fold(cell.text)).collect();
        EXPORTERS
            .iter()
            .find(|it| it.signature.iter().all(|&wanted| headings.iter().any(|it| it == wanted)))
    }

    /// Only the first column of a name is the exporter's: a project may be called `Status` too.
    pub fn role(&self, table: HeadedTable<'_>, column: usize) -> Option<ColumnRole> {
        let heading = fold(table.heading(column));
        let mut own = self.signature.iter().copied().chain(self.others.split(','));
        let is_own = !heading.is_empty()
            && own.any(|it| it == heading)
            && table.headed(&heading) == Some(column);
        is_own.then_some(ColumnRole::FormData)
    }

    /// Qualtrics exports the answers that were given while the survey was tried out.
    pub fn previews(&self, table: HeadedTable<'_>) -> impl Fn(GridRow<'_>) -> bool {
        let marks: Vec<_> = self
            .preview_marks
            .iter()
            .map(|&(heading, texts)| (table.headed(heading), texts))
            .collect();
        move |row| {
            marks.iter().any(|(column, texts)| {
                column.and_then(|it| row.get(it)).is_some_and(|it| texts.contains(&it.text))
            })
        }
    }
}
