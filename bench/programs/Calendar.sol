// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base64} from "solady/src/utils/Base64.sol";
import {DateTimeLib} from "solady/src/utils/DateTimeLib.sol";
import {JSONParserLib} from "solady/src/utils/JSONParserLib.sol";
import {LibString} from "solady/src/utils/LibString.sol";

/// Writes and reads JSON with Solady, whose libraries are mostly hand-written assembly.
contract Calendar {
    using JSONParserLib for JSONParserLib.Item;
    using LibString for *;

    function publish() external pure returns (string memory) {
        return Base64.encode(bytes(schedule().replace("date", "due")));
    }

    function parse() external pure returns (uint256 weekdays) {
        JSONParserLib.Item memory list = JSONParserLib.parse(schedule());
        for (uint256 i; i < list.size(); i++) {
            string[] memory parts = JSONParserLib.decodeString(list.at(i).at('"date"').value()).split("-");
            uint256 time = DateTimeLib.dateToTimestamp(
                JSONParserLib.parseUint(parts[0]), JSONParserLib.parseUint(parts[1]), JSONParserLib.parseUint(parts[2])
            );
            if (!DateTimeLib.isWeekEnd(time)) weekdays++;
        }
    }

    function schedule() private pure returns (string memory json) {
        for (uint256 i; i < 8; i++) {
            (uint256 year, uint256 month, uint256 day) = DateTimeLib.timestampToDate(DateTimeLib.addMonths(1.75e9, 5 * i));
            string memory date = string.concat(year.toString(), "-", month.toString(), "-", day.toString());
            json = string.concat(json, i == 0 ? "[" : ",", '{"id":', i.toString(), ',"date":"', date, '"}');
        }
        return string.concat(json, "]");
    }
}
