require('symls.buffer').set_up()
