const bswap = require("bswap");

exports.swap = (array) => bswap(array);
exports.numwire = require("numwire");
