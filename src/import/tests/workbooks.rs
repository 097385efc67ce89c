use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{assert_refused, understood, understood_with};
use crate::import::Options;

fn add_ballots(workbook: &mut Workbook, sheet: &str, first: f64) {
    let sheet = workbook.add_worksheet().set_name(sheet).unwrap();
    sheet.write_row(2, 1, ["Sent", "voter", "A", "B"]).unwrap();
    for (row, hour, amounts) in [(3, 11, [first, 0.1 + 0.2]), (4, 9, [1.0, 0.0])] {
        let sent = ExcelDateTime::from_ymd(2026, 3, 4).unwrap().and_hms(hour, 0, 0).unwrap();
        sheet
            .write_with_format(row, 1, &sent, &Format::new().set_num_format("d/m/yy h:mm"))
            .unwrap();
        sheet.write(row, 2, "Ana").unwrap().write_row(row, 3, amounts).unwrap();
    }
}

fn archive(name: &str, content: &[u8]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    zip.write_all(content).unwrap();
    zip.finish().unwrap().into_inner()
}

fn ods(rows: &str) -> Vec<u8> {
    archive("content.xml", format!("<office:document-content><table:table table:name='Votes'>{rows}</table:table></office:document-content>").as_bytes())
}

#[test]
fn xlsx_numbers_dates_and_sheets() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Fill in the next sheet").unwrap();
    add_ballots(&mut workbook, "2026", 1.125);
    assert_eq!(understood(workbook.save_to_buffer().unwrap()), "A B; Ana 15/19 4/19");

    add_ballots(&mut workbook, "Last year", 0.1);
    let both = workbook.save_to_buffer().unwrap();
    assert_refused(&both, &["\"2026\" and \"Last year\"", "--sheet"]);
    for sheet in ["last YEAR", "3"] {
        assert_eq!(
            understood_with(&both, &Options { sheet: Some(sheet.into()), ..Options::default() }),
            "A B; Ana 1/4 3/4"
        );
    }
}

#[test]
fn a_far_corner_cell_is_reported_and_not_allocated() {
    let mut workbook = Workbook::new();
    add_ballots(&mut workbook, "Votes", 1.0);
    workbook.worksheet_from_index(0).unwrap().write(1_048_575, 16_383, 5).unwrap();
    assert_refused(workbook.save_to_buffer().unwrap(), &["row 1048576"]);
}

#[test]
fn ods_repeats_comments_and_entities() {
    let text = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let rows = format!(
        "<table:table-row>{}{}{}</table:table-row><table:table-row>{}\
         <table:table-cell office:value='1.125' table:number-columns-repeated='2'><text:p>1,13</text:p></table:table-cell>\
         <table:table-cell table:number-columns-repeated='16000'/></table:table-row>\
         <table:table-row table:number-rows-repeated='1048000'><table:table-cell/></table:table-row>",
        text("voter"),
        text("R&amp;D"),
        text("Caf&#233;<text:s/>bar"),
        text("Ana<office:annotation><text:p>late</text:p></office:annotation>"),
    );
    assert_eq!(understood(ods(&rows)), "R&D Café bar; Ana 1/2 1/2");
    let uncalculated = rows
        .replace("office:value='1.125'", "table:formula='of:=1+1'")
        .replace("<text:p>1,13</text:p>", "");
    assert_refused(ods(&uncalculated), &["cell B2", "no saved result"]);
}

#[test]
fn small_files_that_unpack_to_huge_ones_are_refused() {
    let repeated = "<table:table-row table:number-rows-repeated='999999999'>\
                    <table:table-cell office:value='1' table:number-columns-repeated='1000'/></table:table-row>";
    assert_refused(ods(repeated), &["64 MiB"]);
    assert_refused(archive("xl/sharedStrings.xml", &vec![b' '; 65 << 20]), &["64 MiB"]);
    assert_refused(archive("readme.txt", b"hello"), &["cannot be read as"]);
}
