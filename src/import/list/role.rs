//! Defines the roles of a list's columns, and the headings that suggest each role.

use crate::text::fold;

/// What the rows of a list are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Applications,
    Members,
}

/// What a column of a list holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ListRole {
    /// Several such columns are joined, as a first and a last name are.
    Name,
    Reference,
    Applicant,
    Description,
    Requested,
    Need,
    /// A yes means that less than the request would do.
    PartFunding,
    /// A yes means that only the whole request would do.
    AllOrNothing,
    Guaranteed,
    /// The surname follows the other names, wherever its column stands.
    Surname,
    Weight,
    Interests,
    LeftOut,
}

/// What most of a column's cells are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnValueType {
    Blank,
    Numbers,
    YesOrNo,
    Text,
}

/// The role that a heading suggests. The lower the rank, the better the heading is for it.
#[derive(Debug, Clone, Copy)]
pub(super) struct HeadingRoleGuess {
    pub role: ListRole,
    pub rank: usize,
    /// The heading could well mean something else, so the user must confirm it.
    pub is_doubtful: bool,
    /// The known phrase is the whole heading, and not just a part of it.
    pub is_whole: bool,
}

/// A role, whether its phrases leave it in doubt, and the phrases. A heading takes the first one
/// that it holds and that suits its cells, so "Total project cost" is no project's name.
type RoleHeadingPhrases = (ListRole, bool, &'static str);

const APPLICATIONS: &[RoleHeadingPhrases] = &[
    (ListRole::AllOrNothing, false, "all or nothing,full amount only"),
    (
        ListRole::PartFunding,
        false,
        "part funding,part funded,partial,part award,accept less,scalable",
    ),
    (
        ListRole::LeftOut,
        false,
        "email,e mail,phone,telephone,address,postcode,date,timestamp,contact,previous,previously,\
         last year,match,other funding,raised,awarded,score,status,charity number,charity \
         no,account,sort code,comments,notes",
    ),
    (ListRole::Need, true, "guaranteed,ring fenced,set aside"),
    (
        ListRole::Need,
        false,
        "minimum useful,minimum viable,least useful,smallest useful,minimum needed,minimum \
         required,minimum acceptable,min useful,min viable",
    ),
    (ListRole::Need, true, "minimum,min,least,smallest,lowest"),
    (
        ListRole::Requested,
        false,
        "amount requested,requested amount,grant requested,funding requested,sum requested,amount \
         applied for,requested,requesting,request,asked,asking,ask,applied for,applying for,sought",
    ),
    (ListRole::Need, false, "needs,need"),
    (ListRole::Reference, false, "reference,ref,id,code"),
    (
        ListRole::Requested,
        true,
        "total cost,project cost,total project,total budget,project budget",
    ),
    (ListRole::Reference, false, "no,number,nr,#"),
    (ListRole::Requested, false, "maximum,max,amount,bid,needed,required,grant,funding,cost,price"),
    (ListRole::Description, false, "description,summary,describe,purpose,details,about,what for"),
    (
        ListRole::Applicant,
        false,
        "applicant,organisation,organization,group,charity,club,submitted by,lead",
    ),
    (
        ListRole::Name,
        false,
        "project name,project \
         title,title,project,projects,application,applications,proposal,scheme,name,item,idea",
    ),
];

/// Inside a longer heading, as in "Funding secured", these words do not say what the amount is.
const VAGUE: [&str; 12] = [
    "need", "needs", "maximum", "max", "amount", "bid", "needed", "required", "grant", "funding",
    "cost", "price",
];

const MEMBERS: &[RoleHeadingPhrases] = &[
    (ListRole::Weight, false, "voting weight,weight,votes"),
    (
        ListRole::LeftOut,
        false,
        "email,e mail,phone,telephone,address,date,role,position,ward,party,title,no,number,id,#,\
         notes",
    ),
    (ListRole::Interests, false, "interests,interest,conflicts,conflict"),
    (ListRole::Name, false, "full name"),
    (ListRole::Surname, false, "last name,surname,family name,nachname,last"),
    (
        ListRole::Name,
        false,
        "first name,forename,given name,vorname,first,name,names,board member,committee \
         member,attendee,attendees,member,members,voter,voters,councillor,councillors,trustee,\
         trustees",
    ),
];

impl ListKind {
    /// Returns the roles that a column of such a list can have.
    pub fn roles(self) -> &'static [ListRole] {
        use ListRole as R;
        match self {
            Self::Applications => &[
                R::Requested,
                R::Need,
                R::Guaranteed,
                R::PartFunding,
                R::AllOrNothing,
                R::Reference,
                R::Applicant,
                R::Description,
                R::Name,
                R::LeftOut,
            ],
            Self::Members => &[R::Name, R::Surname, R::Weight, R::Interests, R::LeftOut],
        }
    }

    /// Returns the word for one row of such a list.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Applications => "application",
            Self::Members => "member",
        }
    }

    /// A workbook's sheet with one of these in its name holds such a list.
    pub(super) fn sheet_words(self) -> &'static [&'static str] {
        match self {
            Self::Applications => &["application", "grant", "project", "request"],
            Self::Members => &["member", "voter", "councillor", "trustee", "committee"],
        }
    }

    pub(super) fn suggestion(
        self,
        heading: &str,
        content: ColumnValueType,
    ) -> Option<HeadingRoleGuess> {
        let whole = without_unit(heading);
        let words = format!(" {} ", words(heading));
        let has = |phrase: &str| words.contains(&format!(" {phrase} "));
        self.phrases().zip(0..).find_map(|((role, is_doubtful, phrase), rank)| {
            let is_whole = phrase == whole;
            let is_vague = match role {
                ListRole::Requested | ListRole::Need => !is_whole && VAGUE.contains(&phrase),
                ListRole::PartFunding | ListRole::AllOrNothing => has("no") || has("not"),
                _ => false,
            };
            // A column that is plainly the requests stays so, and its odd cells get errors.
            let suits = role.suits(content)
                || (is_whole && role == ListRole::Requested && !VAGUE.contains(&phrase));
            (suits && has(phrase)).then_some(HeadingRoleGuess {
                role,
                rank,
                is_whole,
                is_doubtful: is_doubtful || is_vague,
            })
        })
    }

    /// Returns whether the whole text is a known heading that is unlikely to be somebody's name.
    pub(super) fn is_heading(self, text: &str) -> bool {
        let whole = without_unit(text);
        let is_known = |(role, _, phrase): RoleHeadingPhrases| {
            phrase == whole && (role != ListRole::LeftOut || phrase == "email")
        };
        !["no", "max", "min"].contains(&&*whole) && self.phrases().any(is_known)
    }

    fn phrases(self) -> impl Iterator<Item = RoleHeadingPhrases> {
        let all = if self == Self::Applications { APPLICATIONS } else { MEMBERS };
        all.iter()
            .flat_map(|&(role, doubt, phrases)| phrases.split(',').map(move |it| (role, doubt, it)))
    }
}

impl ListRole {
    /// Returns the role's name on the command line.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    pub fn meaning(self) -> &'static str {
        self.names().2
    }

    pub(super) fn is_amount(self) -> bool {
        matches!(self, Self::Requested | Self::Need | Self::Guaranteed)
    }

    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Name => ("name", "Name", "the name that everyone sees"),
            Self::Reference => ("reference", "Reference", "the application's number or code"),
            Self::Applicant => ("applicant", "Applicant", "who applied"),
            Self::Description => ("description", "Description", "what the money is for"),
            Self::Requested => {
                ("requested", "Requested", "what it asked for, and the most that it can get")
            }
            Self::Need => {
                ("need", "Needs", "the least that is of any use to it, which it may or may not get")
            }
            Self::PartFunding => {
                ("part-funding", "Part funding OK", "a no makes it all or nothing")
            }
            Self::AllOrNothing => {
                ("all-or-nothing", "All or nothing", "a yes makes it all or nothing")
            }
            Self::Guaranteed => (
                "guaranteed",
                "Guaranteed",
                "money that it gets before the vote, whatever the members say",
            ),
            Self::Surname => ("surname", "Surname", "joined to the end of the name"),
            Self::Weight => ("weight", "Weight", "how many ballots this member's ballot counts as"),
            Self::Interests => {
                ("interests", "Interests", "projects on which this member has no say")
            }
            Self::LeftOut => ("ignore", "left out", "not used in the meeting"),
        }
    }

    fn suits(self, content: ColumnValueType) -> bool {
        match self {
            Self::Requested | Self::Need | Self::Guaranteed | Self::Weight => {
                matches!(content, ColumnValueType::Numbers | ColumnValueType::Blank)
            }

            Self::Name | Self::Surname | Self::Applicant | Self::Description => {
                matches!(content, ColumnValueType::Text | ColumnValueType::Blank)
            }
            Self::PartFunding
            | Self::AllOrNothing
            | Self::Reference
            | Self::Interests
            | Self::LeftOut => true,
        }
    }
}

/// Reads the answer to a question such as "Part funding OK?".
pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match fold(text).trim_end_matches('.') {
        "yes" | "y" | "true" | "ok" | "ja" | "oui" | "sí" | "✓" => Some(true),
        "no" | "n" | "false" | "nein" | "non" | "nee" => Some(false),
        _ => None,
    }
}

fn without_unit(heading: &str) -> String {
    words(heading.split('(').next().unwrap_or_default())
}

fn words(text: &str) -> String {
    let text = fold(text);
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '#').filter(|it| !it.is_empty());
    words.collect::<Vec<_>>().join(" ")
}
