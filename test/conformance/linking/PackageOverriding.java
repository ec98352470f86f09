// Guards overriding across packages: a package-private method is overridden only from its own package, or by way of an
// override that opened it.
import away.AwayChild;
import home.HomeAgain;
import home.HomeBase;

public class PackageOverriding {
    static class Unrelated extends HomeBase {
        public String name() {
            return "Unrelated";
        }
    }

    static class Transitive extends HomeBase.Opened {
        @Override
        public String name() {
            return "Transitive";
        }
    }

    public static void main(String[] args) {
        HomeBase[] receivers = {
            new HomeBase(), new AwayChild(), new HomeAgain(), new Unrelated(), new HomeBase.Opened(), new Transitive(),
        };
        for (HomeBase receiver : receivers) {
            System.out.println(HomeBase.call(receiver) + ", " + HomeBase.callGuarded(receiver));
        }
        AwayChild[] away = {new AwayChild(), new HomeAgain()};
        System.out.println(AwayChild.callAway(away[1]) + ", " + new Unrelated().name());
        for (int i = 0; i < 1500; i++) {
            Tally.add("from home", HomeBase.call(receivers[i % receivers.length]));
            Tally.add("from away", AwayChild.callAway(away[i % 2]));
        }
        Tally.print();
    }
}
