//! Recognises headings and row names that say what their cells are.
//!
//! Only a whole label counts. A word inside a name never does, so "ID cards" is a project and
//! "Total Recall" is too.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::fold;

/// The meaning of a well-known heading or row name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelMeaning {
    Total,
    Average,
    Extreme,
    /// The word means a sum but could be a name, so the numbers must confirm it.
    SumOrName,
    /// The same holds for a word that means an average.
    MeanOrName,
    /// The sheet's author added the row, for example to show the costs.
    Guidance,
    /// The column shows what a ballot has left to give.
    Balance,
    /// The column says who voted, so one entry is one person.
    Voter,
    /// The column holds names, which two people may share.
    Name,
    Surname,
    /// The column holds what each voter signed in with.
    Account,
    Id,
    /// The word means an id if it heads the first column. Elsewhere it could name a project.
    Numbering,
    Project,
    Weight,
    Timestamp,
    Comment,
    /// The column holds a number about the voter, such as an age.
    Fact,
    Round,
    /// A form or a person wrote this in place of a name.
    NoName,
}

const LABELS: [(LabelMeaning, &str); 20] = [
    (
        LabelMeaning::Total,
        "total,totals,total points,total votes,total allocated,total allocation,total \
         amount,total given,total spent,total score,points total,total requested,grand \
         total,subtotal,sub-total,row total,column \
         total,totalt,totale,totaal,gesamt,gesamtergebnis,gesamtsumme,insgesamt,total \
         général,razem,celkem,yhteensä,i alt,összesen,toplam,итого,всего,合計,合计,总计",
    ),
    (
        LabelMeaning::Average,
        "average,avg,median,moyenne,mittelwert,durchschnitt,gemiddelde,promedio",
    ),
    (LabelMeaning::Extreme, "highest,lowest,maximum,minimum"),
    (
        LabelMeaning::SumOrName,
        "sum,sums,summe,somme,suma,summa,soma,som,share,percent,%,all,check,checksum",
    ),
    (LabelMeaning::MeanOrName, "mean,media,média,snitt,medel"),
    (
        LabelMeaning::Guidance,
        "cost,costs,total cost,project cost,budget,requested,request,amount requested,requested \
         amount,amount asked,example,sample,last year",
    ),
    (LabelMeaning::Balance, "remaining,left to give,unallocated"),
    (
        LabelMeaning::Voter,
        "voter,voters,member,members,person,participant,respondent,who,reviewer,judge,councillor,\
         trustee,delegate,resident,attendee,board member,committee member",
    ),
    (
        LabelMeaning::Name,
        "name,names,your name,full name,first name,voter name,member name,what is your name,user \
         display name,nom,nombre,nome,naam,namn,navn",
    ),
    (LabelMeaning::Surname, "last name,surname,family name"),
    (
        LabelMeaning::Account,
        "user id,voter id,member id,participant id,username,address,token,email,e-mail,email \
         address,e-mail address",
    ),
    (
        LabelMeaning::Id,
        "id,member no,member number,voter no,voter number,response id,respondent id,submission id",
    ),
    (LabelMeaning::Numbering, "#,no,nr,number,row,index,ballot"),
    (
        LabelMeaning::Project,
        "project,projects,project name,project \
         title,proposal,proposals,option,options,application,applications,applicant,applicants,\
         organisation,organization,idea,item,title,scheme,projekt,projet,proyecto",
    ),
    (LabelMeaning::Weight, "weight,weights,voter weight,voting weight"),
    (
        LabelMeaning::Timestamp,
        "timestamp,zeitstempel,horodateur,marca temporal,tijdstempel,last modified time,zeitpunkt \
         der letzten änderung,heure de la dernière modification,hora de la última \
         modificación,tijd van laatste wijziging,ora ultima modifica",
    ),
    (
        LabelMeaning::Comment,
        "comment,comments,any comments,other comments,anything \
         else,note,notes,remark,remarks,feedback,reason,reasons,why,kommentar,bemerkung,\
         commentaire,commentaires,comentarios",
    ),
    (
        LabelMeaning::Fact,
        "age,your age,how old are you,year,year of birth,zip,zip code,postcode,phone,phone \
         number,duration,seed,progress,score,rank",
    ),
    (LabelMeaning::Round, "round,poll,stage,phase,session,ballot round,voting round"),
    (
        LabelMeaning::NoName,
        "anonymous,anonymous \
         user,anon,anonym,anonyme,anonimo,anónimo,anônimo,anoniem,n/a,none,unknown,-,?,guest,匿名,\
         аноним",
    ),
];

/// No label is longer than this many bytes.
const LONGEST: usize = 48;

static BY_TEXT: LazyLock<HashMap<&str, LabelMeaning>> = LazyLock::new(|| {
    let texts =
        |(label, texts): (LabelMeaning, &'static str)| texts.split(',').map(move |it| (it, label));
    LABELS.into_iter().flat_map(texts).collect()
});

impl LabelMeaning {
    /// Looks up a label, ignoring case, surrounding punctuation, and a unit as in `Total (EUR)`.
    pub fn of(text: &str) -> Option<Self> {
        if text.len() > LONGEST || text.ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let text = fold(text).replace('_', " ");
        let words = text.split(" (").next().unwrap_or_default();
        let words = words.trim_matches([':', '.', '*', '?', ' ', '%', '€', '$', '£']);
        BY_TEXT.get(&*text).or_else(|| BY_TEXT.get(words)).copied()
    }

    /// Returns whether a blank column with this label was meant for something other than amounts.
    pub fn is_for_text(self) -> bool {
        use LabelMeaning::{Account, Comment, Id, Name, Surname, Timestamp, Voter};
        matches!(self, Account | Comment | Id | Name | Surname | Timestamp | Voter)
    }

    pub fn names_voters(self) -> bool {
        matches!(self, Self::Voter | Self::Name)
    }
}
